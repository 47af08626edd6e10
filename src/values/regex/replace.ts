import type { Regex } from "./regex.ts";
import type { Match } from "./search.ts";

/** The text with each match swapped for its replacement. */
export function replaceMatches(
  text: string,
  matches: readonly Match[],
  replacement: (match: Match, index: number) => string,
): string {
  let result = "";
  let copied = 0;
  for (let index = 0; index < matches.length; index++) {
    const match = matches[index];
    result += text.slice(copied, match.index) + replacement(match, index);
    copied = match.index + match[0].length;
  }
  return result + text.slice(copied);
}

type Expander = (match: Match) => string;

const lastExpanders = new WeakMap<Regex, { readonly template: string; readonly expand: Expander }>();

/** Fills in `$1`, `$name` and `${name}`. A group that is unknown or did not match is empty, and `$$` is a dollar. */
export function templateExpander(regex: Regex, template: string): Expander {
  if (!template.includes("$")) return () => template;
  const last = lastExpanders.get(regex);
  if (last?.template === template) return last.expand;
  const reference = /\$(\$|[\p{L}\p{N}_]+|\{[\p{L}\p{N}_]+\})/u;
  const pieces = template.split(reference).map((piece, index) => {
    if (index % 2 === 0 || piece === "$") return piece;
    const name = piece.startsWith("{") ? piece.slice(1, -1) : piece;
    return /^\d+$/.test(name) ? Number(name) : regex.groupNames.indexOf(name);
  });
  const expand = (match: Match) => {
    let text = "";
    for (const piece of pieces) text += typeof piece === "string" ? piece : (match[piece] ?? "");
    return text;
  };
  lastExpanders.set(regex, { template, expand });
  return expand;
}
