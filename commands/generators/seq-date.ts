import {
  type Call,
  DateTime,
  Duration,
  defineCommand,
  genericError,
  option,
  type Span,
  Stream,
  t,
  toggle,
} from "../../src/kit.ts";
import { NANOS_PER_SECOND } from "../../src/values/dates/date-time.ts";
import { BadPattern } from "../../src/values/dates/pattern.ts";
import { dateWriter } from "../../src/values/dates/strftime.ts";
import { dateReader } from "../../src/values/dates/strptime.ts";
import { UTC } from "../../src/values/dates/zones.ts";
import { localNow } from "../date/local-zone.ts";

const DAY = 86_400_000_000_000n;

export const seqDate = defineCommand({
  name: "seq date",
  category: "generators",
  summary: "List evenly spaced dates, as text.",
  details:
    "It goes backwards when the end is before the beginning. Times are those of a clock that never changes zone.",
  keywords: ["calendar", "range", "days"],
  io: ["nothing -> list<string>"],
  takes: "nothing",
  flags: {
    outputFormat: option(t.string, "o", "How to write each date; '%Y-%m-%d' unless given."),
    inputFormat: option(t.string, "i", "How to read --begin-date and --end-date; '%Y-%m-%d' unless given."),
    beginDate: option(t.string, "b", "The first date; now unless given."),
    endDate: option(t.string, "e", "The last date; now unless given."),
    increment: option(t.oneOf(t.duration, t.int), "n", "The step, as a duration or in days."),
    days: option(t.int, "d", "Cover this many days, in place of --end-date."),
    periods: option(t.int, "p", "Give this many dates, in place of --days and --end-date."),
    reverse: toggle("r", "Count --days or --periods into the past."),
  },
  effects: "none",
  examples: [
    {
      about: "Cross a leap day",
      code: "seq date -b '2024-02-28' -e '2024-03-01'",
      result: "['2024-02-28' '2024-02-29' '2024-03-01']",
    },
    {
      about: "List three shifts",
      code: "seq date -b '2024-05-06' -p 3 -n 8hr -o %R",
      result: "['00:00' '08:00' '16:00']",
    },
  ],
  run(_input, flags, call) {
    const { outputFormat = "%F", inputFormat = "%F", increment = 1, days, periods } = flags;
    const signedStep = increment instanceof Duration ? BigInt(increment.nanos) : BigInt(increment) * DAY;
    if (signedStep === 0n) throw genericError("increment cannot be 0", call.spans.increment, "increment cannot be 0");
    const stepSize = signedStep < 0n ? -signedStep : signedStep;
    const write = dateWriter(outputFormat);
    if (write instanceof BadPattern) {
      throw genericError("Invalid output format", call.spans.outputFormat, `\`${write.specifier}\` is not a specifier`);
    }
    const now = wallClock(localNow(call));
    const read = (text: string | undefined, span: Span) =>
      text === undefined ? now : readDate(text, inputFormat, span);
    const first = read(flags.beginDate, call.spans.beginDate);
    let last = read(flags.endDate, call.spans.endDate);
    const count = periods || days;
    if (count) {
      const unit = periods ? stepSize : DAY;
      last = first + (BigInt(flags.reverse ? -count : count) - 1n) * unit;
    }
    if (!new DateTime(last, 0).isInRange) {
      throw genericError("Date out of range", call.head, "the last date is too far away");
    }
    return momentsBetween(first, last, stepSize, call).map(write).collect();
  },
});

/** Nanoseconds since 1970 on the date's own clock. */
function wallClock(date: DateTime): bigint {
  return date.epochNanos + BigInt(date.offset) * NANOS_PER_SECOND;
}

function readDate(text: string, format: string, span: Span): bigint {
  const read = dateReader(format);
  const date = read instanceof BadPattern ? `\`${read.specifier}\` is not a specifier` : read(text, UTC);
  if (date instanceof DateTime) return wallClock(date);
  throw genericError("Failed to parse date.", span, date, `It is read as '${format}'; --input-format changes that.`);
}

function momentsBetween(first: bigint, last: bigint, stepSize: bigint, call: Call): Stream<DateTime> {
  const step = last < first ? -stepSize : stepSize;
  const stepCount = (last - first) / step;
  let index = 0n;
  return Stream.pull(call.task, () => (index > stepCount ? undefined : new DateTime(first + step * index++, 0)));
}
