import {
  type Call,
  type DateTime,
  defineCommand,
  genericError,
  mapCells,
  optional,
  t,
  toggle,
  typeMismatch,
} from "../../src/kit.ts";
import { type DateLocale, dateLocale } from "../../src/values/dates/locale.ts";
import { BadPattern } from "../../src/values/dates/pattern.ts";
import { dateWriter, formatRfc2822 } from "../../src/values/dates/strftime.ts";
import { localNow } from "./local-zone.ts";
import { asDate } from "./read-date.ts";
import { specifierTable } from "./specifiers.ts";

export const formatDate = defineCommand({
  name: "format date",
  category: "strings",
  summary: "Write a date as text, in a strftime format.",
  details: "Names and the layouts %c, %x and %X follow `LC_ALL`, `LC_TIME` or `LANG`.",
  keywords: ["strftime", "time"],
  io: [
    "datetime -> string",
    "string -> string",
    "nothing -> table",
    "any -> table",
    "list<datetime> -> list<string>",
    "list<string> -> list<string>",
  ],
  takes: "data",
  args: { format: optional(t.string, "The layout. Without one, the date is written as in an e-mail header.") },
  flags: { list: toggle("l", "Show every specifier, with an example.") },
  effects: "none",
  isConst: true,
  examples: [
    {
      about: "Choose the layout",
      code: "2024-03-09T07:05:00Z | format date '%-d.%-m.%Y %R'",
      result: "'9.3.2024 07:05'",
    },
    { about: "Use the default", code: "2024-03-09 | format date", result: "'Sat, 9 Mar 2024 00:00:00 +0000'" },
  ],
  run(input, { format, list }, call) {
    if (list) return specifierTable(localNow(call));
    const write =
      format === undefined ? (date: DateTime) => asEmailDate(date, call) : dateWriter(format, localeOf(call));
    if (write instanceof BadPattern) {
      const help = `\`${write.specifier}\` is not a specifier; \`format date --list\` shows them all.`;
      throw typeMismatch("invalid format", call.spans.format, help);
    }
    return mapCells(input, [], call, (cell) => write(asDate(cell, call)));
  },
});

function localeOf(call: Call): DateLocale {
  const { variables } = call.context.env;
  const name = variables.get("LC_ALL") || variables.get("LC_TIME") || variables.get("LANG");
  return dateLocale(typeof name === "string" ? name : undefined);
}

function asEmailDate(date: DateTime, call: Call): string {
  const text = formatRfc2822(date);
  if (text !== undefined) return text;
  const help = "Give a format, such as '%+'.";
  throw genericError("Can't convert date to RFC 2822 format.", call.head, "it holds only years 0 to 9999", help);
}
