import fc from "fast-check";
import { expect, test } from "vitest";
import { reviveStandIns } from "./json-stand-ins.ts";

function revived(value: unknown, expected: "date" | "bigint") {
  const holder = { value };
  return reviveStandIns(holder, ["value"], [{ path: [], message: "", expected }]) ? holder.value : undefined;
}

test("a date with any offset is read as its instant, and a day that the calendar lacks is not read", () => {
  const upTo = (max: number) => fc.integer({ min: 0, max });
  const two = (number: number) => String(number).padStart(2, "0");
  const parts = [fc.integer({ min: 1000, max: 9999 }), upTo(13), upTo(32), upTo(23), upTo(59), upTo(14)];
  const property = fc.property(
    fc.tuple(...parts),
    fc.constantFrom("T", " "),
    fc.constantFrom("", "Z", "+", "-"),
    (numbers, gap, zone) => {
      const [year, month, day, hour, minute, ahead] = numbers;
      const isOffset = zone === "+" || zone === "-";
      const text = `${year}-${two(month)}-${two(day)}${gap}${two(hour)}:${two(minute)}${zone}${isOffset ? `${two(ahead)}:00` : ""}`;
      const exists = month >= 1 && month <= 12 && day >= 1 && day <= new Date(Date.UTC(year, month, 0)).getUTCDate();
      const instant = Date.UTC(year, month - 1, day, hour - (isOffset ? Number(zone + ahead) : 0), minute);
      expect(revived(text, "date")).toEqual(exists ? new Date(instant) : undefined);
    },
  );
  fc.assert(property, { seed: 23, numRuns: 500 });
});

test("a big integer keeps every digit, and no other text is taken for one", () => {
  const property = fc.property(fc.bigInt(), fc.constantFrom(".5", "n", "e3", " ", "\n"), (number, ending) => {
    expect([revived(`${number}`, "bigint"), revived(`${number}${ending}`, "bigint")]).toEqual([number, undefined]);
  });
  fc.assert(property, { seed: 23, numRuns: 200 });
});
