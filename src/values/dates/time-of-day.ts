import type { DateParts } from "./date-time.ts";
import { fractionToNanos } from "./rfc3339.ts";

type TimeOfDay = Pick<DateParts, "hour" | "minute" | "second" | "nanosecond">;

const WITH_COLONS = String.raw`:(\d\d?)(?::(\d\d?)(?:[.,](\d+))?)?(?!\d)`;
const WITH_LETTERS = String.raw`h(?:(\d\d?)m?(?:(\d\d?)s)?)?(?![a-z\d])`;
const HALF_OF_DAY = String.raw`\s*([ap])\.?m\b\.?`;
const TIME = new RegExp(
  String.raw`(?<!\d)(\d\d?)(?:${WITH_COLONS}|${WITH_LETTERS}|(?=\s*[ap]\.?m\b))(?:${HALF_OF_DAY})?`,
);

/** Finds `17:05`, `5:05:30.25 pm`, `5pm` or `17h05m` in lower-case text. */
export function findTimeOfDay(text: string): { time: TimeOfDay; before: string; after: string } | undefined {
  const match = TIME.exec(text);
  if (!match) return undefined;
  const [whole, hours, minutes = match[5], seconds = match[6], fraction = "", , , half] = match;
  const written = Number(hours);
  const hour = half === undefined || written > 12 ? written : (written % 12) + (half === "p" ? 12 : 0);
  return {
    time: { hour, minute: Number(minutes ?? 0), second: Number(seconds ?? 0), nanosecond: fractionToNanos(fraction) },
    before: text.slice(0, match.index),
    after: text.slice(match.index + whole.length),
  };
}
