import { Container } from "@topica/core";
import { input, node, output, same } from "@topica/fixtures/parts";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Timetable } from "./schedule.ts";
import { named } from "./workers.fixture.ts";

const [MINUTE, DAY] = [60_000, 86_400_000];
const assistant = named("echo", new Container(), node("echo", input, same, output));
const timetable = (cron: string, timeZone?: string) =>
  new Timetable({ name: "job", assistant, cron, timeZone, input: "go" });

/** A field of a pattern, with the numbers that it stands for. */
function field(min: number, max: number) {
  const number = fc.integer({ min, max });
  return fc.oneof(
    fc.constant({ text: "*", has: () => true }),
    fc.integer({ min: 2, max }).map((step) => ({ text: `*/${step}`, has: (n) => (n - min) % step === 0 })),
    fc
      .uniqueArray(number, { minLength: 1, maxLength: 3 })
      .map((all) => ({ text: all.join(), has: (n) => all.includes(n) })),
    fc
      .tuple(number, number)
      .map(([a, b]) => [Math.min(a, b), Math.max(a, b)])
      .map(([from, to]) => ({ text: `${from}-${to}`, has: (n) => n >= from && n <= to })),
  );
}

test("a pattern's instants are those that a walk over every minute finds, and each comes back from its id", () => {
  const start = fc.integer({ min: 0, max: 2_000_000 }).map((minutes) => Date.UTC(2027, 0) + minutes * MINUTE);
  const property = fc.property(field(0, 59), field(0, 23), field(0, 6), start, (minute, hour, weekday, from) => {
    const table = timetable(`${minute.text} ${hour.text} * * ${weekday.text}`);
    const expected = Array.from({ length: (2 * DAY) / MINUTE }, (_, at) => new Date(from + (at + 1) * MINUTE))
      .filter(
        (date) => minute.has(date.getUTCMinutes()) && hour.has(date.getUTCHours()) && weekday.has(date.getUTCDay()),
      )
      .map(Number);
    const instants = table.between(from, from + 2 * DAY, 5);
    expect(instants).toEqual(expected.slice(-5));
    expect(instants.map((instant) => table.instantOf(table.idOf(instant)))).toEqual(instants);
  });
  fc.assert(property, { seed: 23, numRuns: 100 });
});

test("around a change of the clocks, the next instant is always later, and is the same from any time before it", () => {
  const change = fc.constantFrom(
    ["Europe/Berlin", "2027-03-28T01:00Z"],
    ["Europe/Berlin", "2027-10-31T01:00Z"],
    ["America/New_York", "2027-11-07T06:00Z"],
    ["America/Santiago", "2027-09-05T04:00Z"],
    ["Australia/Lord_Howe", "2027-04-03T15:00Z"],
  );
  const offset = fc.integer({ min: -120, max: 120 });
  const property = fc.property(field(0, 59), field(0, 3), change, offset, (minute, hour, [zone, at], minutes) => {
    const table = timetable(`${minute.text} ${hour.text} * * *`, zone);
    const now = Date.parse(at) + minutes * MINUTE;
    const next = table.next(now);
    expect(next).toBeGreaterThan(now);
    expect(table.next(next - 1000)).toBe(next);
  });
  fc.assert(property, { seed: 23, numRuns: 150 });
});

test("any text is a pattern with a next instant, or is refused with its own words", () => {
  const piece = fc.constantFrom(..."*,-/#?L0125".split(""), "31", "60", "MON", "FEB", "W", "@daily", "1e9", ":", "é");
  const word = fc.oneof(
    fc.constant("*"),
    fc.array(piece, { minLength: 1, maxLength: 2 }).map((all) => all.join("")),
  );
  const mostlyStars = fc.oneof({ arbitrary: fc.constant("*"), weight: 2 }, word);
  const seen = { read: 0, refused: 0 };
  const property = fc.property(fc.array(mostlyStars, { minLength: 4, maxLength: 7 }), (words) => {
    let table: Timetable;
    try {
      table = timetable(words.join(" "));
    } catch (error) {
      seen.refused++;
      expect(error).toMatchObject({ code: "INVALID_DEFINITION", message: expect.stringContaining(words.join(" ")) });
      return void expect(error.message).not.toMatch(/Cannot read prop|is not a function|call stack/);
    }
    seen.read++;
    expect(table.next(Date.UTC(2027, 0))).toBeGreaterThan(Date.UTC(2027, 0));
  });
  fc.assert(property, { seed: 23, numRuns: 300 });
  expect(Math.min(seen.read, seen.refused)).toBeGreaterThan(30);
});
