import type { ShellError } from "../diagnostics/shell-error.ts";
import type { SourceFile, Span } from "../source/source-file.ts";
import { parseError, unclosed } from "./parse-errors.ts";

export interface Token extends Span {
  readonly kind: "item" | "pipe" | "or" | "semicolon" | "newline" | "comment";
  readonly text: string;
  /** An unclosed or unbalanced bracket or quote within the item. */
  readonly error: ShellError | undefined;
}

export interface LexOptions {
  /** Characters that separate items as a space does. */
  readonly blanks?: string;
  /** Characters that are items of their own. */
  readonly singles?: string;
  /** `<` and `>` are brackets, as in a signature. */
  readonly angles?: boolean;
  readonly keepComments?: boolean;
}

const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}", "<": ">" };
const BEFORE_PIPE = /^(?:o|out|e|err|(?:o|out)\+(?:e|err)|(?:e|err)\+(?:o|out))>$/;

/** Cuts text into items at whitespace, `|` and `;`, but never inside quotes or brackets. */
export function lex(span: Span, options: LexOptions = {}): Token[] {
  const lexer = new Lexer(span);
  const tokens: Token[] = [];
  for (let token = lexer.next(options); token; token = lexer.next(options)) tokens.push(token);
  return tokens;
}

/** The offset in a span just past the bracket or quote that closes the one at `offset`, or -1. */
export function endOfGroup(span: Span, offset: number): number {
  const lexer = new Lexer(span);
  const end = lexer.skipGroup(span.start + offset, false);
  return lexer.error ? -1 : end - span.start;
}

export class Lexer {
  error: ShellError | undefined;
  private readonly file: SourceFile;
  private readonly text: string;
  private readonly end: number;
  private position: number;

  constructor({ file, start, end }: Span) {
    this.file = file;
    this.text = file.text;
    this.position = start;
    this.end = end;
  }

  next(options: LexOptions): Token | undefined {
    const { text, end } = this;
    const { blanks = "", singles = "" } = options;
    this.error = undefined;
    while (this.position < end) {
      const at = this.position;
      const char = text[at];
      if (char === " " || char === "\t" || char === "\r" || blanks.includes(char)) this.position++;
      else if (char === "\n") return this.take("newline", at + 1);
      else if (char === ";") return this.take("semicolon", at + 1);
      else if (char === "|") {
        return at + 1 < end && text[at + 1] === "|" ? this.take("or", at + 2) : this.take("pipe", at + 1);
      } else if (singles.includes(char)) return this.take("item", at + 1);
      else if (char !== "#") return this.take("item", this.skipItem(at, blanks + singles, options.angles ?? false));
      else if (options.keepComments) return this.take("comment", this.skipLine(at));
      else this.position = this.skipLine(at);
    }
    return undefined;
  }

  private take(kind: Token["kind"], end: number): Token {
    const start = this.position;
    this.position = end;
    return { file: this.file, start, end, kind, text: this.text.slice(start, end), error: this.error };
  }

  private skipLine(from: number): number {
    const newline = this.text.indexOf("\n", from);
    return newline < 0 || newline > this.end ? this.end : newline;
  }

  private skipItem(start: number, stops: string, angles: boolean): number {
    const { text, end } = this;
    let at = start;
    while (at < end) {
      const char = text[at];
      if (char === "|") return at - start <= 8 && BEFORE_PIPE.test(text.slice(start, at)) ? at + 1 : at;
      if (" \t\n\r;".includes(char) || stops.includes(char)) break;
      if (char === ")" || char === "}") this.unbalanced(at);
      at = this.opensGroup(at, angles) ? this.skipGroup(at, angles) : at + 1;
    }
    return at;
  }

  private opensGroup(at: number, angles: boolean): boolean {
    const char = this.text[at];
    if (char === "r") return this.text[at + 1] === "#" && this.rawOpening(at) !== undefined;
    return "([{\"'`".includes(char) || (angles && char === "<");
  }

  private rawOpening(at: number): string | undefined {
    let quote = at + 1;
    while (this.text[quote] === "#") quote++;
    return quote < this.end && this.text[quote] === "'" ? this.text.slice(at + 1, quote) : undefined;
  }

  /** Keeps a stack of its own, so that no depth of nesting can overflow JavaScript's. */
  skipGroup(start: number, angles: boolean): number {
    const { text, end } = this;
    const open: number[] = [];
    let at = start;
    do {
      const char = text[at];
      const innermost = open.length > 0 ? text[open[open.length - 1]] : "";
      if (innermost === '"' || innermost === "'") {
        if (char === innermost) open.pop();
        else if (char === "(") open.push(at);
        at += char === "\\" && innermost === '"' ? 2 : 1;
      } else if (char === CLOSERS[innermost]) {
        open.pop();
        at++;
      } else if (char === "#" && /\s/.test(text[at - 1])) {
        at = this.skipLine(at);
      } else if (!this.opensGroup(at, angles)) {
        if (char === ")" || char === "}") this.closeEarly(open, at);
        at++;
      } else if (char in CLOSERS || (text[at - 1] === "$" && char !== "`" && char !== "r")) {
        open.push(at++);
      } else {
        at = char === "r" ? this.skipRawString(at) : this.skipString(at);
      }
    } while (open.length > 0 && at < end);
    const opening = open.at(-1);
    if (opening !== undefined) this.error ??= unclosed(this.charAt(opening), CLOSERS[text[opening]] ?? text[opening]);
    return Math.min(at, end);
  }

  /** A closer that does not match still ends the group that it belongs to, so that later code can be checked. */
  private closeEarly(open: number[], at: number): void {
    this.unbalanced(at);
    const owner = open.findLastIndex((opening) => CLOSERS[this.text[opening]] === this.text[at]);
    if (owner >= 0) open.length = owner;
  }

  private skipString(start: number): number {
    const { text, end } = this;
    const quote = text[start];
    for (let at = start + 1; at < end; at++) {
      if (text[at] === quote) return at + 1;
      if (text[at] === "\\" && quote === '"') at++;
    }
    this.error ??= unclosed(this.charAt(start), quote);
    return end;
  }

  private skipRawString(start: number): number {
    const closer = `'${this.rawOpening(start)}`;
    const found = this.text.indexOf(closer, start + closer.length + 1);
    if (found >= 0 && found + closer.length <= this.end) return found + closer.length;
    this.error ??= unclosed(this.file.span(start, start + closer.length + 1), closer, "unexpected_eof");
    return this.end;
  }

  private unbalanced(at: number): void {
    const text = `this ${this.text[at]} does not match the last open bracket`;
    this.error ??= parseError("unbalanced_delimiter", "Unbalanced delimiter.", this.charAt(at), text);
  }

  private charAt(at: number): Span {
    return this.file.span(at, at + 1);
  }
}
