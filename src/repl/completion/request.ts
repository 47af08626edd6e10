import type { Context } from "../../runtime/context.ts";
import type { Scope } from "../../syntax/scope.ts";
import type { MatchOptions } from "./matching.ts";
import type { Site } from "./site.ts";

/** What completion needs of whoever asks for it. */
export interface Surroundings {
  readonly context: Context;
  readonly scope: Scope;
  /** Whether the user has given up, so that work on the data should stop. */
  readonly isStale?: () => boolean;
  /** Runs a script's own completer, which may want the terminal. Undefined if it failed. */
  runCompleter<T>(work: (context: Context) => Promise<T>): Promise<T | undefined>;
}

export interface Request extends Surroundings {
  readonly site: Site;
  readonly options: MatchOptions;
}

/** The stretch that a suggestion for the word at the cursor replaces. */
export function wordSpan({ site }: Request): { start: number; end: number } {
  return { start: site.wordStart, end: site.text.length };
}
