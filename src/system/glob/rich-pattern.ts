// The patterns of the `glob` command: the syntax of Rust's wax, which no JavaScript library reads.

import { genericError } from "../../diagnostics/common-errors.ts";
import type { Span } from "../../source/source-file.ts";
import { quoteForRegex } from "../../values/text.ts";
import { classSource } from "./wildcards.ts";

interface RichPattern {
  readonly regex: RegExp;
  /** How many levels down a match can lie. */
  readonly depth: number;
}

/** Splits off the leading directories that hold nothing special, where a search can start. */
export function splitFixedPrefix(pattern: string): [prefix: string, rest: string] {
  const firstSpecial = pattern.search(/[*?$[\]{}<>()\\]/);
  const end = firstSpecial < 0 ? pattern.length : pattern.lastIndexOf("/", firstSpecial) + 1;
  return [pattern.slice(0, end), pattern.slice(end)];
}

export function compileRichPattern(pattern: string, span: Span): RichPattern {
  const source = new PatternReader(pattern, span).sequence("");
  const isUnbounded = pattern.includes("**") || /<.*\/.*>/.test(pattern);
  return { regex: new RegExp(`^${source}$`, "su"), depth: isUnbounded ? Infinity : pattern.split("/").length };
}

class PatternReader {
  private rest: string;
  private readonly span: Span;
  private ignoresCase = false;
  private isAtPartStart = true;

  constructor(pattern: string, span: Span) {
    this.rest = pattern;
    this.span = span;
  }

  /** Reads up to the end, or to one of the characters in `stops`. */
  sequence(stops: string): string {
    let source = "";
    while (this.rest !== "" && !stops.includes(this.rest[0])) {
      const flag = this.take(/^\(\?(-?)i\)/);
      if (flag) {
        this.ignoresCase = flag[1] === "";
        continue;
      }
      const before = this.rest;
      source += this.token();
      this.isAtPartStart = before[before.length - this.rest.length - 1] === "/";
    }
    return source;
  }

  private token(): string {
    if (this.take(/^\/\*\*(?=$|[,}>])/)) return "(?:/.*)?";
    if (this.isAtPartStart && this.take(/^\*\*\//)) return "(?:.*/)?";
    if (this.isAtPartStart && this.take(/^\*\*(?=$|[,}>])/)) return ".*";
    if (this.rest.startsWith("**")) this.fail("`**` must be a whole part of the path");
    if (this.take(/^[*$]/)) return "[^/]*";
    if (this.take(/^\?/)) return "[^/]";
    if (this.take(/^\{/)) return this.alternatives();
    if (this.take(/^</)) return this.repetition();
    const members = this.take(/^\[(!?)((?:\\.|[^\]])+)\]/su);
    if (members) return classSource(members[2].replace(/\\(.)/gsu, "$1"), members[1] === "!");
    if (this.rest[0] === "[") this.fail("a `[` is never closed");
    return this.literal(this.take(/^\\?(.)/su)?.[1] ?? "");
  }

  private literal(character: string): string {
    const cases = new Set([character, character.toLowerCase(), character.toUpperCase()]);
    return this.ignoresCase && cases.size > 1 ? `(?:${[...cases].join("|")})` : quoteForRegex(character);
  }

  private alternatives(): string {
    const { isAtPartStart } = this;
    const options: string[] = [];
    do {
      this.isAtPartStart = isAtPartStart;
      options.push(this.sequence(",}"));
    } while (this.take(/^,/));
    if (!this.take(/^\}/)) this.fail("a `{` is never closed");
    return `(?:${options.join("|")})`;
  }

  /** `<a>` is any number of times, `<a:>` at least once, and `<a:2>`, `<a:2,>` and `<a:2,4>` count. */
  private repetition(): string {
    const body = this.sequence(":>");
    const bounds = this.take(/^(?::(?:(\d+)(,(\d*))?)?)?>/) ?? this.fail("a `<` is never closed");
    const [text, least, range = "", most] = bounds;
    if (most && Number(most) < Number(least)) this.fail("a repetition's bounds run backwards");
    if (least === undefined) return `(?:${body})${text === ">" ? "*" : "+"}`;
    return `(?:${body}){${least}${range}}`;
  }

  private take(token: RegExp): RegExpExecArray | null {
    const match = token.exec(this.rest);
    if (match) this.rest = this.rest.slice(match[0].length);
    return match;
  }

  private fail(text: string): never {
    throw genericError("error with glob pattern", this.span, text, "Put `\\` before a character to match it as it is.");
  }
}
