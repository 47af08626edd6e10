import type { SourceFile, Span } from "../../source/source-file.ts";
import type { Label } from "../shell-error.ts";

/** A label that has been found in its file. Lines count from zero. */
export interface PlacedLabel {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly firstLine: number;
  readonly lastLine: number;
}

/** A run of lines of one file, with the labels on them in order of position. */
export interface Excerpt {
  readonly file: SourceFile;
  readonly labels: PlacedLabel[];
  readonly firstLine: number;
  lastLine: number;
}

/** Labels that are near each other share an excerpt. Files come in the order of their first label. */
export function excerptsOf(labels: readonly Label[], contextLines: number): Excerpt[] {
  const byFile = new Map<SourceFile, PlacedLabel[]>();
  for (const { span, text } of labels) {
    if (!span) continue;
    const placed = byFile.get(span.file) ?? [];
    byFile.set(span.file, placed);
    placed.push(place(span, text));
  }
  return [...byFile].flatMap(([file, placed]) => groupNearby(file, placed, contextLines));
}

function place({ file, start, end }: Span, text: string): PlacedLabel {
  // A label at the very end belongs after the last line's text, not on the empty line that follows it.
  const limit = file.text.length - (file.text.endsWith("\n") ? 1 : 0);
  const from = Math.max(0, Math.min(start, limit));
  const to = Math.max(from, Math.min(end, limit));
  const lastLine = file.position(Math.max(from, to - 1)).line;
  return { text, start: from, end: to, firstLine: file.position(from).line, lastLine };
}

function groupNearby(file: SourceFile, labels: readonly PlacedLabel[], contextLines: number): Excerpt[] {
  const finalLine = file.lineStarts.length - (file.text.endsWith("\n") ? 2 : 1);
  const excerpts: Excerpt[] = [];
  for (const label of labels.toSorted((left, right) => left.start - right.start)) {
    const firstLine = Math.max(0, label.firstLine - contextLines);
    const lastLine = Math.min(finalLine, label.lastLine + contextLines);
    const previous = excerpts.at(-1);
    if (previous && firstLine <= previous.lastLine + 1) {
      previous.labels.push(label);
      previous.lastLine = Math.max(previous.lastLine, lastLine);
    } else {
      excerpts.push({ file, labels: [label], firstLine, lastLine });
    }
  }
  return excerpts;
}

/** Lines this far from both ends of every label may be left out of a tall excerpt. */
const NEAR_A_LABEL = 8;

/** The lines to show. An undefined entry stands for the dull middle of a very tall label. */
export function linesToShow({ firstLine, lastLine, labels }: Excerpt): (number | undefined)[] {
  const edges = [firstLine, ...labels.flatMap((label) => [label.firstLine, label.lastLine]), lastLine];
  const lines: (number | undefined)[] = [];
  let next = firstLine;
  for (const edge of edges.sort((left, right) => left - right)) {
    const isGap = edge - next > 3 * NEAR_A_LABEL && labels.some((l) => l.firstLine < next && edge <= l.lastLine);
    if (isGap) {
      for (const stop = next + NEAR_A_LABEL; next < stop; ) lines.push(next++);
      lines.push(undefined);
      next = edge - NEAR_A_LABEL;
    }
    while (next <= edge) lines.push(next++);
  }
  return lines;
}

/** The line and column of an offset, counted in characters from one. */
export function lineAndColumn(file: SourceFile, offset: number): { line: number; column: number } {
  const { line, column } = file.position(offset);
  const pairs = file.text.slice(offset - column, offset).match(/[\ud800-\udbff]/g)?.length ?? 0;
  return { line: line + 1, column: column - pairs + 1 };
}

/** `file:line:column`, as editors and terminals follow it. */
export function placeName(file: SourceFile, offset: number): string {
  const { line, column } = lineAndColumn(file, offset);
  return `${file.name}:${line}:${column}`;
}
