import type { Settings } from "../../runtime/config/settings.ts";

export interface MatchOptions {
  readonly algorithm: string;
  readonly caseSensitive: boolean;
  readonly sort: "smart" | "alphabetical" | "none";
}

export function matchOptionsOf(settings: Settings): MatchOptions {
  return {
    algorithm: String(settings.get("completions.algorithm")),
    caseSensitive: settings.get("completions.case_sensitive") === true,
    sort: settings.get("completions.sort") === "alphabetical" ? "alphabetical" : "smart",
  };
}

/** The items whose names match what was typed, in the order for a menu. */
export function matching<T>(
  items: Iterable<T>,
  nameOf: (item: T) => string,
  typed: string,
  options: MatchOptions,
): T[] {
  const { algorithm, caseSensitive, sort } = options;
  const fold = (text: string) => (caseSensitive ? text : text.toLowerCase());
  const wanted = fold(typed);
  const scoreOf = (name: string) => {
    if (algorithm === "fuzzy") return fuzzyMatch(name, wanted)?.score;
    return (algorithm === "substring" ? name.includes(wanted) : name.startsWith(wanted)) ? 0 : undefined;
  };
  const found: { item: T; name: string; score: number }[] = [];
  for (const item of items) {
    const name = fold(nameOf(item));
    const score = scoreOf(name);
    if (score !== undefined) found.push({ item, name, score: sort === "smart" ? score : 0 });
  }
  if (sort !== "none") found.sort((a, b) => b.score - a.score || Number(a.name > b.name) - Number(a.name < b.name));
  return found.map(({ item }) => item);
}

/** Where the typed characters occur in order in a text. Runs and the starts of words score highest. */
export function fuzzyMatch(text: string, typed: string): { score: number; offsets: number[] } | undefined {
  const offsets: number[] = [];
  let score = 0;
  let from = Math.max(0, text.indexOf(typed));
  for (let index = 0; index < typed.length; index++) {
    const at = text.indexOf(typed[index], from);
    if (at < 0) return undefined;
    if (index > 0) score += at === from ? 8 : -Math.min(at - from, 4);
    if (at === 0 || " /-_.".includes(text[at - 1])) score += at === 0 ? 6 : 4;
    offsets.push(at);
    from = at + 1;
  }
  return { score, offsets };
}
