import { expect, onTestFinished, test } from "vitest";
import { DocumentIndex } from "./document-index.ts";

async function finds(query, text) {
  const index = new DocumentIndex({ path: ":memory:" });
  onTestFinished(() => index.close());
  await index.upsert({ id: "a", text });
  return (await index.search(query)).length === 1;
}

test.each([
  ["ΑΘΗΝΑ", "Αθήνα"],
  ["ΟΔΟΣ", "οδός"],
  ["счет", "Счёт"],
  ["замок", "за\u0301мок"],
  ["STRASSE", "Straße"],
  ["Mueller", "Müller"],
  ["Muller", "Müller"],
  ["Lodz", "Łódź"],
  ["oeuvre", "Œuvre"],
  ["ISPARTA", "ısparta"],
  ["istanbul", "İstanbul'da"],
  ["ecole", "l’école"],
  ["Viet", "Việt"],
  ["п'ять", "пʼять"],
  ["احمد", "أَحْمَد"],
  ["كتاب", "والكتـــاب"],
  ["كتاب", "کتاب"],
  ["میخواهم", "می\u200cخواهم"],
  ["خواهم", "می\u200cخواهم"],
  ["2024", "٢٠٢٤"],
  ["2024", "२०२४"],
  ["שלום", "שָׁלוֹם"],
  ["ספר", "והספר"],
  ["जरूर", "ज़रूर"],
  ["서울", "서울에서"],
  ["りんご", "ﾘﾝｺﾞ"],
  ["Versicherung", "Ver\u00adsiche\u00adrung"],
  ["Acme", "Acme™"],
  ["ᲗᲑᲘᲚᲘᲡᲘ", "თბილისი"],
])("%s and %s find each other", async (one, other) => {
  expect([await finds(one, other), await finds(other, one)]).toEqual([true, true]);
});

test.each([
  ["ข้าว", "ฉันกินข้าวเช้า", "ฉันอ่านข่าวเช้า"],
  ["किताब", "यह किताब है", "यह कातिब है"],
  ["பல்", "ஒரு பல்", "ஒரு பால்"],
  ["мой", "мой дом", "мои дома"],
  ["ガス", "ガス料金", "カスを取る"],
  ["学校", "我在学校里", "校学"],
  ["서울에서", "서울은 크다", "서쪽은 크다"],
])("%s finds %s, and not %s", async (query, same, other) => {
  expect([await finds(query, same), await finds(query, other)]).toEqual([true, false]);
});

test("a question after a long pasted text is searched for", async () => {
  const pasted = Array.from({ length: 5000 }, (_, at) => `word${at}`).join(" ");
  expect(await finds(`${pasted} What about refunds?`, "A refund takes five days.")).toBe(true);
});
