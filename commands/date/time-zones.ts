import { readFileSync } from "node:fs";
import { didYouMean } from "../../src/diagnostics/suggest.ts";
import { type Call, defineCommand, mapCells, Rec, required, t, typeMismatch } from "../../src/kit.ts";
import { fixedZone, ianaZone, inZone, parseOffset, type Zone } from "../../src/values/dates/zones.ts";
import { zoneOf } from "./local-zone.ts";
import { asDate } from "./read-date.ts";

export const dateToTimezone = defineCommand({
  name: "date to-timezone",
  category: "date",
  summary: "Show the same moment on the clocks of another time zone.",
  keywords: ["tz", "offset", "utc", "convert"],
  io: [
    "datetime -> datetime",
    "string -> datetime",
    "list<datetime> -> list<datetime>",
    "list<string> -> list<datetime>",
  ],
  takes: "data",
  args: { timeZone: required(t.string, "A name from `date list-timezone`, an offset such as '+0530', or `local`.") },
  effects: "none",
  examples: [
    {
      about: "Follow summer time",
      code: "2024-07-01T12:00:00Z | date to-timezone Europe/Oslo | format date '%R %z'",
      result: "'14:00 +0200'",
    },
    {
      about: "Use a fixed offset",
      code: "2024-07-01T12:00:00Z | date to-timezone '-03:30' | format date %R",
      result: "'08:30'",
    },
  ],
  run(input, { timeZone }, call) {
    const zone = zoneNamed(timeZone, call);
    return mapCells(input, [], call, (cell) => inZone(asDate(cell, call).epochNanos, zone));
  },
});

function zoneNamed(name: string, call: Call<"timeZone">): Zone {
  if (name.toLowerCase() === "local") return zoneOf(call);
  const offset = parseOffset(name);
  const zone = offset === undefined ? ianaZone(name) : fixedZone(offset);
  if (zone) return zone;
  const help = didYouMean(name, Intl.supportedValuesOf("timeZone")) ?? "`date list-timezone` shows the names.";
  throw typeMismatch("invalid time zone", call.spans.timeZone, help);
}

export const dateListTimezone = defineCommand({
  name: "date list-timezone",
  category: "date",
  summary: "List the names that `date to-timezone` accepts.",
  keywords: ["tz", "iana", "zones"],
  io: ["nothing -> table"],
  takes: "nothing",
  effects: "reads",
  examples: [
    {
      about: "Find a city's zone",
      code: "date list-timezone | where timezone =~ Nairobi",
      result: "[[timezone]; ['Africa/Nairobi']]",
    },
  ],
  run() {
    const names = new Set(["UTC", ...Intl.supportedValuesOf("timeZone"), ...systemZoneNames()]);
    return [...names].sort().map((timezone) => Rec.of({ timezone }));
  },
});

/** Intl lists one name for each zone, often an old one, though it accepts all that the system's database has. */
function systemZoneNames(): string[] {
  try {
    const database = readFileSync("/usr/share/zoneinfo/tzdata.zi", "utf8");
    return [...database.matchAll(/^(?:Z|L \S+) (?!Factory)(\S+)/gm)].map((match) => match[1]);
  } catch {
    return [];
  }
}
