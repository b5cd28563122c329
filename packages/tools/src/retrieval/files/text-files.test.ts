import { expect, onTestFinished, test } from "vitest";
import { DocumentIndex, readFolder } from "../../retrieval.ts";
import { folderWith } from "../../tools.fixture.ts";

const read = (name, content) => readFolder(folderWith({ [name]: content }));
const textOf = async (name, content) => (await read(name, content)).documents[0].text;

test.each([
  ["<p class=x>M&uuml;ller &amp;\n S<b>&#246;hne</b>&nbsp;AG<br>K&#xF6;ln", "Müller & Söhne AG\nKöln"],
  ["<title>Fees</title><style>p{}</style><script>a<b</script><!-- old --><h2>Late</h2>5", "# Fees\n\n## Late\n\n5"],
  ["<ul><li>one<li><p>two</ul><div>three</div><img alt='A map'>", "- one\n\n- two\n\nthree\n\nA map"],
  ["<pre># a\n  b</pre><p># of items", "~~~~\n# a\n  b\n~~~~\n\n\\# of items"],
  ["<svg><path/><title>icon</title></svg>Refunds<sup>1</sup> by m<sup>2</sup>", "Refunds 1 by m2"],
  [
    "<table><tr><th>Team<th>Name<th>Days<tr><td rowspan=2>Sales<td>Ann<td>3<tr><td colspan=2>vacant</table>",
    "Team | Name | Days\nTeam: Sales | Name: Ann | Days: 3\nTeam: Sales | Name: vacant",
  ],
  ["<table><tr><th>Name<td>Ann<tr><th>City<td>Oslo</table>", "Name | Ann\nCity | Oslo"],
  ["<table><tr><td>Menu<td><h1>News</h1><p>None", "Menu\n\n# News\n\nNone"],
])("the page %j reads as %j", async (html, text) => {
  expect(await textOf("a.html", html)).toBe(text);
});

test("a page that leaves 20,000 tags open is read", async () => {
  expect(await textOf("a.htm", `${"<font>".repeat(20_000)}deep`)).toBe("deep");
});

test.each([
  ["a.html", '<meta charset="shift_jis">\x93\x8c\x8b\x9e', "東京"],
  ["a.html", '<html><meta http-equiv="Content-Type" content="text/html; charset=windows-1251">\xe4\xe0', "да"],
  ["a.html", '<meta charset="iso-8859-1">M\xc3\xbcller', "Müller"],
  ["export.doc", "<html><meta charset=iso-8859-1>3 \x80", "3 €"],
  ["a.xml", '<?xml version="1.0" encoding="koi8-r"?><a>\xc4\xc1 M&#252;ller &lt;</a>', "<a>да Müller &lt;</a>"],
])("%s with the bytes %j is read in its own encoding", async (name, bytes, text) => {
  const { documents, guessed } = await read(name, Buffer.from(bytes, "latin1"));
  expect([documents[0].text.replace(/^<\?.*?>/, ""), guessed]).toEqual([text, []]);
});

test.each(["a.json", "a.jsonl"])("the escapes in %s are written out, and its lines and numbers stay", async (name) => {
  const source = String.raw`{"name":"\u001b[32mM\u00fcller\nK\u00F6ln \ud83d\ude00","path":"C:\\users\/\u0022"}`;
  const text = String.raw`{"name":"Müller Köln 😀","path":"C:\\users/\""}`;
  const last = '\n{"id":1234567890123456789}';
  expect(await textOf(name, source + last)).toBe(text + last);
});

const TABLE = "Name | Fee\nName: Müller, Jo | Fee: 1,50\n";

test.each([
  ["commas", 'Name,Fee\n"Müller, Jo","1,50"\n', TABLE],
  ["semicolons", "Name;Fee\r\nMüller, Jo;1,50\r\n", TABLE],
  ["tabs", "Name\tFee\nMüller, Jo\t1,50\n", TABLE],
  ["spaces around cells", 'Name, Fee\n"Müller, Jo", "1,50"\n', TABLE],
  ["empty columns", ";Name;Fee;;\n;Müller, Jo;1,50;;\n", TABLE],
  ["a sep= line", "sep=;\nName;Fee\nMüller, Jo;1,50\n", `\n${TABLE}`],
  ["a title", "Fees, 2024;\n\nName;Fee\nMüller, Jo;1,50\n", `Fees, 2024\n\n${TABLE}`],
  ["a cell of two lines", 'Name;Fee\n"Müller,\nJo";1,50\nAnn;2\n', `${TABLE}\nName: Ann | Fee: 2\n`],
  ["an open quote", 'Name;Fee\n"Ann;2\nBo;3;late\n', 'Name | Fee\nName: "Ann | Fee: 2\nName: Bo | Fee: 3 | late\n'],
  ["years as names", "Team,2024\nSales,7\n", "Team | 2024\nTeam: Sales | 2024: 7\n"],
  ["no header", "Ann,2\nBo,3\n", "Ann,2\nBo,3\n"],
  ["one column", "Name\nAnn\n", "Name\nAnn\n"],
])("a CSV file with %s is read", async (_kind, source, text) => {
  expect((await textOf("a.csv", source)).trimEnd()).toBe(text.trimEnd());
});

test("a passage from the end of a long CSV file names its columns, and has the file's line numbers", async () => {
  const rows = Array.from({ length: 2000 }, (_, at) => `customer${at},${at}`);
  const index = new DocumentIndex({ path: ":memory:" });
  onTestFinished(() => index.close());
  await index.upsert((await read("a.csv", ["Customer,Balance", ...rows].join("\n"))).documents);
  const [{ text, startLine }] = await index.search("customer1900");
  expect(text.split("\n")[1902 - startLine]).toBe("Customer: customer1900 | Balance: 1900");
});

test("a CSV file that would outgrow the limit has its header as a heading", async () => {
  const header = ["a", "b"].map((letter) => letter.repeat(100));
  const text = await textOf("a.csv", `${header}\n${"1,2\n".repeat(90_000)}`);
  expect(text.split("\n", 2)).toEqual([`# ${header.join("|")}`, "1|2"]);
});

const mime = (...lines) => ["MIME-Version: 1.0", ...lines].join("\r\n");

test("a saved mail is read decoded, and its attachments are named", async () => {
  const mail = mime(
    ...[
      "From: Ann <ann@example.com>",
      "Subject: =?utf-8?q?M=C3=BCller?=",
      "Content-Type: multipart/mixed; boundary=b",
      "",
    ],
    ...["--b", "Content-Type: text/plain; charset=iso-8859-1", "Content-Transfer-Encoding: quoted-printable", ""],
    ...["K=F6ln wants a ref=", "und"],
    ...[
      "--b",
      "Content-Disposition: attachment; filename=bill.pdf",
      "Content-Type: application/pdf",
      "",
      "JVBERi0=",
      "--b--",
    ],
  );
  expect(await read("a.eml", mail)).toMatchObject({
    documents: [{ text: "# Müller\n\nFrom: Ann <ann@example.com>\n\nKöln wants a refund" }],
    skipped: [{ path: "a.eml", reason: "only its attachments: bill.pdf. Save them as files" }],
  });
});

test.each(["a.mht", "a.doc"])("a web archive named %s is read as its page", async (name) => {
  const page = ["Content-Type: text/html", "Content-Transfer-Encoding: base64", "", btoa("<p>M&uuml;ller</p>")];
  const archive = mime("Content-Type: multipart/related; boundary=b", "", "--b", ...page, "--b--");
  expect(await textOf(name, archive)).toBe("Müller");
});

test.each([
  ["logo.svg", '<svg><path d="M0 0"/></svg>', "an image"],
  ["server.pem", "-----BEGIN RSA PRIVATE KEY-----\nAAAA\n", "a private key"],
])("%s is text, but is skipped", async (path, content, reason) => {
  expect(await read(path, content)).toMatchObject({ documents: [], skipped: [{ path, reason }] });
});
