import {
  type Call,
  DateTime,
  defineCommand,
  describeType,
  incorrectValue,
  mapCells,
  Rec,
  toggle,
  type Value,
  wrongInputType,
} from "../../src/kit.ts";
import { humanize } from "../../src/values/dates/humanize.ts";
import { parsePhrase } from "../../src/values/dates/phrases.ts";
import { localNow, zoneOf } from "./local-zone.ts";
import { asDate } from "./read-date.ts";

export const dateHumanize = defineCommand({
  name: "date humanize",
  category: "date",
  summary: "Say roughly how long ago, or how far ahead, a date is.",
  keywords: ["relative", "ago", "age"],
  io: ["datetime -> string", "string -> string", "list<datetime> -> list<string>", "list<string> -> list<string>"],
  takes: "data",
  effects: "none",
  examples: [{ about: "Look back", code: "(date now) - 80hr | date humanize", result: "'3 days ago'" }],
  run: (input, _args, call) => mapCells(input, [], call, (cell) => humanize(asDate(cell, call))),
});

const SAMPLE_PHRASES = [
  "now",
  "yesterday",
  "tomorrow at 9am",
  "16:45",
  "2024-02-29 08:00",
  "14 July 2030",
  "saturday noon",
  "last tuesday at 20:15",
  "next week monday",
  "next month",
  "in 90 minutes",
  "in a year and 2 days",
  "3 weeks ago",
  "2 days ago at 07:30",
];

export const dateFromHuman = defineCommand({
  name: "date from-human",
  category: "date",
  summary: "Read an English phrase, such as 'last friday' or 'in 2 hours', as a date.",
  details: "A phrase that names no time of day keeps the present one.",
  keywords: ["relative", "natural", "parse", "yesterday", "tomorrow"],
  io: ["string -> datetime", "nothing -> table", "list<string> -> list<datetime>", "list<datetime> -> list<datetime>"],
  takes: "data",
  flags: { list: toggle("l", "Show the kinds of phrase that are understood.") },
  effects: "none",
  examples: [
    {
      about: "Name a day and a time",
      code: "'next monday at 9am' | date from-human | format date '%u %R'",
      result: "'1 09:00'",
    },
    {
      about: "Count back from a date",
      code: "'a day ago at 2024-03-01 10:00' | date from-human | format date %F",
      result: "'2024-02-29'",
    },
  ],
  run(input, { list }, call) {
    if (!list) return mapCells(input, [], call, (cell) => fromPhrase(cell, call));
    return SAMPLE_PHRASES.map((phrase) =>
      Rec.of({ "parseable human datetime examples": phrase, result: fromPhrase(phrase, call) }),
    );
  },
});

function fromPhrase(value: Value, call: Call): DateTime {
  if (value instanceof DateTime) return value;
  if (typeof value !== "string") throw wrongInputType("string", describeType(value), call);
  const date = parsePhrase(value, localNow(call), zoneOf(call));
  if (date) return date;
  const help = "`date from-human --list` shows the phrases that are understood.";
  throw incorrectValue(`cannot read ${JSON.stringify(value)} as a date`, call.inputSpan, help);
}
