/** A stretch of one source file, in UTF-16 units. Scripts see spans as bytes; `SourceMap` converts. */
export interface Span {
  readonly file: SourceFile;
  readonly start: number;
  readonly end: number;
}

/** Any text that a diagnostic can point into: a script, a prompt entry, or a data file that failed to parse. */
export class SourceFile {
  readonly name: string;
  readonly text: string;
  /** The absolute path, when the text came from disk. */
  readonly path: string | undefined;
  /** How to highlight it: "nu" for our own code, else a format name such as "json". */
  readonly language: string | undefined;
  private lineStartCache: number[] | undefined;

  constructor(name: string, text: string, options: { path?: string; language?: string } = {}) {
    this.name = name;
    this.text = text;
    this.path = options.path;
    this.language = options.language;
  }

  span(start = 0, end = this.text.length): Span {
    return { file: this, start, end };
  }

  get lineStarts(): readonly number[] {
    if (!this.lineStartCache) {
      this.lineStartCache = [0];
      for (let at = this.text.indexOf("\n"); at >= 0; at = this.text.indexOf("\n", at + 1)) {
        this.lineStartCache.push(at + 1);
      }
    }
    return this.lineStartCache;
  }

  /** The zero-based line and column of an offset. */
  position(offset: number): { line: number; column: number } {
    const starts = this.lineStarts;
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low, column: offset - starts[low] };
  }
}

export function textOf(span: Span): string {
  return span.file.text.slice(span.start, span.end);
}

export function joinSpans(first: Span, last: Span): Span {
  return { file: first.file, start: first.start, end: last.end };
}

/** Part of a span, by offsets from its start. A negative `to` counts from its end. */
export function sliceSpan(span: Span, from: number, to?: number): Span {
  const start = span.start + from;
  if (to === undefined) return { file: span.file, start, end: span.end };
  return { file: span.file, start, end: Math.max(start, to < 0 ? span.end + to : span.start + to) };
}

/** The empty span just after another, where something is missing. */
export function spanAfter(span: Span): Span {
  return { file: span.file, start: span.end, end: span.end };
}
