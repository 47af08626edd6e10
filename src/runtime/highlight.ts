import { colourerOf } from "../diagnostics/render/colourers.ts";
import type { Highlight } from "../diagnostics/render.ts";
import type { SourceFile, Span } from "../source/source-file.ts";
import type { Mark } from "../syntax/ast.ts";
import type { Scope } from "../syntax/scope.ts";
import { configuredSgr } from "./config/colours.ts";
import type { Context } from "./context.ts";

/** A parser's `Mark`, or any other span that a `shape_` entry colours, such as "garbage". */
interface ShapedSpan {
  readonly kind: string;
  readonly span: Span;
}

/** A stretch of text, with the innermost mark that covers it. */
interface MarkedRun {
  readonly start: number;
  readonly end: number;
  readonly kind: string;
}

/** Nested marks of one file, as runs that are in order and do not overlap. */
export function flattenMarks(marks: readonly ShapedSpan[]): MarkedRun[] {
  const runs: MarkedRun[] = [];
  const open: ShapedSpan[] = [];
  let done = 0;
  const advanceTo = (limit: number) => {
    for (let inner = open.at(-1); inner && done < limit; inner = open.at(-1)) {
      const end = Math.min(inner.span.end, limit);
      if (end > done) runs.push({ start: done, end, kind: inner.kind });
      done = Math.max(done, end);
      if (inner.span.end <= limit) open.pop();
    }
    done = limit;
  };
  for (const mark of marks.toSorted(
    (left, right) => left.span.start - right.span.start || right.span.end - left.span.end,
  )) {
    advanceTo(mark.span.start);
    open.push(mark);
  }
  advanceTo(Number.POSITIVE_INFINITY);
  return runs;
}

/** The colours that `color_config` gives the marks of one file, in order and without overlaps. */
export function highlightsOf(marks: readonly ShapedSpan[], context: Context): Highlight[] {
  const styles = new Map<string, string>();
  return flattenMarks(marks).flatMap(({ start, end, kind }) => {
    const style = styles.get(kind) ?? configuredSgr(context, `shape_${kind}`);
    styles.set(kind, style);
    return style === "" ? [] : [{ start, end, style }];
  });
}

/** The marks of a file itself, without those of the modules that it loads. */
export function marksOf(file: SourceFile, context: Context, scope?: Scope): Mark[] {
  return context.shell.parse(file, { scope, cwd: context.cwd }).marks.filter((mark) => mark.span.file === file);
}

export function highlightCode(file: SourceFile, context: Context, scope?: Scope): string {
  const colourer = colourerOf(file.text, highlightsOf(marksOf(file, context, scope), context));
  return colourer(0, file.text.length, (text) => text);
}
