import { genericError } from "../../diagnostics/common-errors.ts";
import { lazyModule } from "../../lazy-module.ts";
import type { Span } from "../../source/source-file.ts";
import { isAscii } from "../text.ts";
import { type Program, toProgram } from "./program.ts";
import { readPattern } from "./read-pattern.ts";
import { ALWAYS_SAFE_LENGTH, safeLength } from "./risk.ts";
import { type Match, Search, widthAt } from "./search.ts";
import { type Translation, toJavaScript } from "./to-javascript.ts";
import { nodesOf, RegexFault, type RegexTree } from "./tree.ts";

const vm = lazyModule<typeof import("node:vm")>("node:vm");

/** Below this length, starting a watchdog costs more than our own matcher does. */
const WATCHDOG_LENGTH = 4000;
const DEFAULT_BACKTRACKS = 20_000_000;

/**
 * A pattern in Rust's syntax. JavaScript's engine runs it where that is right and sure to end soon. A risky pattern
 * runs there under a time limit if the text is long; otherwise, and after a time-out, our own matcher takes over.
 */
export class Regex {
  readonly pattern: string;
  /** Where the pattern was last used, for errors. */
  span: Span;
  private readonly tree: RegexTree;
  private readonly native: Translation | undefined;
  private program: Program | undefined;
  private safeLength: number | undefined = undefined;
  private hasTimedOut = false;

  constructor(pattern: string, span: Span) {
    this.pattern = pattern;
    this.span = span;
    this.tree = readPattern(pattern);
    this.native = toJavaScript(this.tree.root);
    this.program = this.native ? undefined : toProgram(this.tree);
  }

  /** Each group's name, if it has one. Position 0 stands for the whole match. */
  get groupNames(): readonly (string | undefined)[] {
    return this.tree.names;
  }

  test(text: string): boolean {
    const expression = this.nativeFor(text);
    if (!expression || !this.isSafeOn(text)) return this.matches(text, 1).length > 0;
    expression.lastIndex = 0;
    return expression.test(text);
  }

  /** The first `limit` matches. A `backtrackLimit` bears on patterns with lookarounds or backreferences. */
  matches(text: string, limit = Infinity, backtrackLimit?: number): Match[] {
    const isLimited = backtrackLimit !== undefined && nodesOf(this.tree.root).some(({ kind }) => kind === "look");
    const expression = isLimited ? undefined : this.nativeFor(text);
    if (expression && this.isSafeOn(text)) return findAll(expression, text, limit);
    if (expression && text.length >= WATCHDOG_LENGTH && !this.hasTimedOut) {
      const found = within(200 + text.length / 2000, () => findAll(expression, text, limit));
      if (found) return found;
      this.hasTimedOut = true;
    }
    return this.search(text, limit, backtrackLimit ?? DEFAULT_BACKTRACKS + text.length * 20);
  }

  private nativeFor(text: string): RegExp | undefined {
    const { native } = this;
    return native?.ascii && isAscii(text) ? native.ascii : native?.general;
  }

  private isSafeOn(text: string): boolean {
    if (text.length <= ALWAYS_SAFE_LENGTH) return true;
    this.safeLength ??= safeLength(this.tree.root, this.pattern);
    return text.length <= this.safeLength;
  }

  private search(text: string, limit: number, backtrackLimit: number): Match[] {
    try {
      this.program ??= toProgram(this.tree);
      return findAll(new Search(this.program, text, backtrackLimit), text, limit);
    } catch (fault) {
      if (!(fault instanceof RegexFault)) throw fault;
      const help = "Avoid a repetition inside another, as in `(a+)+`, where both can match the same text.";
      throw genericError("Gave up on a regular expression", this.span, fault.reason, help);
    }
  }
}

/** As in Rust, an empty match does not count where the previous match ended. */
function findAll(engine: RegExp | Search, text: string, limit: number): Match[] {
  const found: Match[] = [];
  let previousEnd = -1;
  for (let from = 0; from <= text.length && found.length < limit; ) {
    const match = engine instanceof Search ? engine.find(from) : execFrom(engine, text, from);
    if (!match) break;
    const end = match.index + match[0].length;
    const isEmpty = end === match.index;
    // V8 can report an empty match between the halves of a surrogate pair.
    if (!isEmpty || (end !== previousEnd && widthAt(text, end - 1) === 1)) found.push(match);
    previousEnd = end;
    from = isEmpty ? end + widthAt(text, end) : end;
  }
  return found;
}

function execFrom(expression: RegExp, text: string, from: number): Match | null {
  expression.lastIndex = from;
  return expression.exec(text);
}

let watched: { work?: () => unknown } | undefined;

/** Gives undefined if the work runs out of time or stack. */
function within<T>(milliseconds: number, work: () => T): T | undefined {
  watched ??= vm().createContext({});
  watched.work = work;
  try {
    return vm().runInContext("work()", watched, { timeout: Math.ceil(milliseconds) });
  } catch {
    return undefined;
  } finally {
    watched.work = undefined;
  }
}
