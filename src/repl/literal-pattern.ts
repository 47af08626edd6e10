import { quoteForRegex } from "../values/text.ts";

/** A global pattern for text that a user searches for. Case matters only if the text has capitals. */
export function literalPattern(text: string): RegExp {
  return new RegExp(quoteForRegex(text), text === text.toLowerCase() ? "gi" : "g");
}
