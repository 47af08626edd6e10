// The patterns of `ls`, `rm` and externals. Glob libraries also read braces, groups and escapes, which are text here.

import { genericError } from "../../diagnostics/common-errors.ts";
import type { Span } from "../../source/source-file.ts";
import { quoteForRegex } from "../../values/text.ts";

export function hasWildcards(text: string): boolean {
  return /[*?[]/.test(text);
}

/** The inside of `[…]` as a regex class. A range that runs backwards matches nothing. */
export function classSource(members: string, isNegated: boolean): string {
  const spell = (character: string) => `\\u{${character.codePointAt(0)?.toString(16)}}`;
  const source = members.replace(/(.)(?:-(.))?/gsu, (_all, first: string, last: string | undefined) => {
    if (last === undefined) return spell(first);
    return first <= last ? `${spell(first)}-${spell(last)}` : "";
  });
  return isNegated ? `[^/${source}]` : `[${source}]`;
}

/** A pattern of `*`, `?`, `[…]` and `**`. Here `*` matches `/` too, so a search applies it to one name at a time. */
export function compileWildcards(pattern: string, span: Span): RegExp {
  const fail = (text: string): never => {
    throw genericError("Error extracting glob pattern", span, text, "Quote a name to take it as it is.");
  };
  const token = /(?<=^|\/)\*\*(?:\/|$)|\*+|\?|\[(!?)(.[^\]]*)\]|./gsu;
  const source = pattern.replace(token, (text, negation: string | undefined, members: string | undefined, at) => {
    if (members !== undefined) return classSource(members, negation === "!");
    if (text === "**/") return "(?:.*/)?";
    if (text === "*" || (text === "**" && /(^|\/)\*\*$/.test(pattern.slice(0, at + 2)) && at + 2 === pattern.length)) {
      return ".*";
    }
    if (text.startsWith("**")) return fail("`**` must be a whole part of the path");
    if (text === "[") return fail("this `[` is never closed");
    return text === "?" ? "." : quoteForRegex(text);
  });
  return new RegExp(`^${source}$`, "su");
}
