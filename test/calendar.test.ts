import fc from "fast-check";
import { expect, test } from "vitest";
import { DateTime } from "../src/values/dates/date-time.ts";
import { parseDate } from "../src/values/dates/lenient.ts";
import { formatRfc2822, strftime } from "../src/values/dates/strftime.ts";
import { dateReader } from "../src/values/dates/strptime.ts";
import { UTC } from "../src/values/dates/zones.ts";

const options = { numRuns: 2000 };

const dates = fc
  .tuple(fc.bigInt(-60_000_000_000n * 10n ** 9n, 250_000_000_000n * 10n ** 9n), fc.integer({ min: -720, max: 840 }))
  .map(([nanos, minutes]) => new DateTime(nanos, minutes * 60));

test("every day of four centuries agrees with JavaScript's calendar", () => {
  const wrong = [];
  for (let day = -800_000; day < -800_000 + 146_097; day++) {
    const clock = new Date(day * 86_400_000);
    const date = DateTime.fromSeconds(day * 86_400, 0, 0);
    const { parts } = date;
    const expected = [clock.getUTCFullYear(), clock.getUTCMonth() + 1, clock.getUTCDate(), clock.getUTCDay()];
    const agrees = [parts.year, parts.month, parts.day, parts.weekday].every((part, at) => part === expected[at]);
    if (!agrees || DateTime.fromParts(parts, 0)?.epochNanos !== date.epochNanos) wrong.push(day);
  }
  expect(wrong).toEqual([]);
});

test.each(["%+", "%s%.f %z", "%G %V %u %T %9f %:z", "%Y %U %a %r%.f %z", "%Y %W %A %T%.9f %z", "%Y%j %T.%f %z"])(
  "a date written as %s reads back the same",
  (pattern) => {
    const readsBack = (date) => {
      expect(dateReader(pattern)(strftime(date, pattern), UTC)).toEqual(date);
    };
    fc.assert(fc.property(dates, readsBack), options);
  },
);

test("the default format reads back without a pattern", () => {
  const readsBack = (date) => {
    expect(formatRfc2822(parseDate(formatRfc2822(date), UTC))).toBe(formatRfc2822(date));
  };
  fc.assert(fc.property(dates, readsBack), options);
});
