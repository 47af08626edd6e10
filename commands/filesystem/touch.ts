import { closeSync, lstatSync, openSync, statSync } from "node:fs";
import {
  type Call,
  DateTime,
  defineCommand,
  type Glob,
  genericError,
  incompatibleParameters,
  incorrectValue,
  missingParameter,
  option,
  rest,
  type Span,
  t,
  toggle,
} from "../../src/kit.ts";
import { linkStatusOf, statusOf } from "../../src/system/file-status.ts";
import { Failures } from "../../src/system/files/failures.ts";
import { type FileTimes, NOW, setTimes } from "../../src/system/files/times.ts";
import { expandGlob, isPattern, spelledPath } from "../../src/system/glob/expand.ts";
import { attempt, systemReason } from "../../src/system/io-error.ts";
import { absolutePath } from "../../src/system/paths.ts";
import { NANOS_PER_SECOND } from "../../src/values/dates/date-time.ts";
import { parseDate } from "../../src/values/dates/lenient.ts";
import { parsePhrase } from "../../src/values/dates/phrases.ts";
import { inZone, type Zone } from "../../src/values/dates/zones.ts";
import { zoneOf } from "../date/local-zone.ts";
import { pathPattern } from "./path-pattern.ts";

export const touch = defineCommand({
  name: "touch",
  category: "filesystem",
  summary: "Make empty files, or set the times of files that exist.",
  keywords: ["create", "file", "timestamp"],
  io: ["nothing -> nothing"],
  takes: "nothing",
  args: { files: rest(pathPattern, "The files. `-` is whatever stdout leads to.") },
  flags: {
    reference: option(t.path, "r", "Take the times from this file."),
    timestamp: option(t.datetime, "t", "Set this time in place of now."),
    date: option(t.string, "d", "A date, or a distance such as '+3 days' or 'yesterday' from now or from --reference."),
    modified: toggle("m", "Set just the time of the last change."),
    access: toggle("a", "Set just the time of the last reading."),
    noCreate: toggle("c", "Pass over files that do not exist."),
    noDeref: toggle("s", "Set the times of a link itself."),
  },
  effects: "any",
  examples: [
    { about: "Make two empty files", code: "touch left right; ls | get size", result: "[0b, 0b]" },
    {
      about: "Backdate a file",
      code: "touch -t 2011-11-11 old.txt; (ls old.txt).0.modified == 2011-11-11",
      result: "true",
    },
  ],
  async run(_input, args, call) {
    if (args.files.length === 0) throw missingParameter("requires file paths", call.head);
    const wanted = chooseTimes(args, call);
    const times = {
      atimeNs: args.modified && !args.access ? undefined : wanted.atimeNs,
      mtimeNs: args.access && !args.modified ? undefined : wanted.mtimeNs,
    };
    const failures = new Failures();
    for (const [index, glob] of args.files.entries()) {
      for (const path of await pathsOf(glob, call.restSpan(index), call)) {
        const followsLink = !args.noDeref || glob.pattern === "-";
        try {
          if (!(followsLink ? statusOf : linkStatusOf)(path)) {
            if (args.noCreate) continue;
            if (followsLink) closeSync(openSync(path, "a"));
            if (followsLink && wanted.mtimeNs === NOW) continue;
          }
          setTimes(path, times, followsLink);
        } catch (error) {
          failures.add(genericError(`Could not touch ${path}`, call.restSpan(index), systemReason(error)));
        }
      }
    }
    failures.throwIfAny();
    return null;
  },
});

async function pathsOf(glob: Glob, span: Span, { context }: Call): Promise<string[]> {
  if (glob.pattern === "-") return ["/dev/stdout"];
  if (!isPattern(glob)) {
    const path = spelledPath(context, glob);
    return [path && absolutePath(context, path) + (path.endsWith("/") ? "/" : "")];
  }
  const matches = await expandGlob(context, glob, span, { hidden: true }).collect();
  if (matches.length > 0) return matches;
  const help = "Quote the name to make a file that is called exactly that.";
  throw genericError(`No matches found for glob ${glob.pattern}`, span, "nothing matches this", help);
}

interface TimeFlags {
  readonly reference: string | undefined;
  readonly timestamp: DateTime | undefined;
  readonly date: string | undefined;
  readonly noDeref: boolean;
}

function chooseTimes({ reference, timestamp, date, noDeref }: TimeFlags, call: Call<keyof TimeFlags>): FileTimes {
  const { spans } = call;
  if (timestamp && (reference !== undefined || date !== undefined)) {
    const other = date === undefined ? spans.reference : spans.date;
    throw incompatibleParameters("this sets the time by itself", spans.timestamp, other);
  }
  if (timestamp) return { atimeNs: timestamp.epochNanos, mtimeNs: timestamp.epochNanos };
  if (reference === undefined && date === undefined) return { atimeNs: NOW, mtimeNs: NOW };
  const path = reference === undefined ? undefined : absolutePath(call.context, reference);
  const model = path
    ? attempt(path, spans.reference, () => (noDeref ? lstatSync : statSync)(path, { bigint: true }))
    : undefined;
  const now = DateTime.now().epochNanos;
  const zone = zoneOf(call);
  const adjust = (base: bigint) => (date === undefined ? base : readDate(date, inZone(base, zone), zone, spans.date));
  return { atimeNs: adjust(model?.atimeNs ?? now), mtimeNs: adjust(model?.mtimeNs ?? now) };
}

/** Reads `@seconds`, a date or a phrase, any of which may be followed by distances such as `-2 hours`. */
function readDate(text: string, base: DateTime, zone: Zone, span: Span): bigint {
  if (/^@-?\d{1,12}$/.test(text)) return BigInt(text.slice(1)) * NANOS_PER_SECOND;
  const distance = /([+-]?)\s*\b(\d+)\s*((?:year|month|week|day|hour|minute|min|second|sec)s?)\b(\s+ago)?/gi;
  const anchor = text.replace(distance, "").trim();
  const written = /\d/.test(anchor) ? parseDate(anchor, zone) : undefined;
  let date = anchor === "" ? base : (written ?? parsePhrase(anchor, base, zone));
  for (const [, sign, count, unit, ago] of text.matchAll(distance)) {
    const isEarlier = (sign === "-") !== (ago !== undefined);
    date &&= parsePhrase(isEarlier ? `${count} ${unit} ago` : `in ${count} ${unit}`, date, zone);
  }
  if (!date) throw incorrectValue(`Invalid date: ${text}`, span);
  return date.epochNanos;
}
