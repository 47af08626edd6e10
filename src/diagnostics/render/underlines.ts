import { keepColoursAndLinks } from "../../terminal/escapes.ts";
import type { PlacedLabel } from "./excerpts.ts";
import type { SourceLine } from "./source-line.ts";
import type { Paint } from "./theme.ts";

export interface PaintedLabel extends PlacedLabel {
  readonly paint: Paint;
}

interface Stem {
  readonly label: PaintedLabel;
  readonly column: number;
}

/** The rows below a source line: its labels' underlines, and then their texts from the last to the first. */
export function underlineRows(line: SourceLine, labels: readonly PaintedLabel[]): string[] {
  if (labels.length === 0) return [];
  const stems: Stem[] = [];
  let underlines = "";
  let drawn = 0;
  for (const label of labels) {
    // A label that overlaps an earlier one is pushed to the right, so that each has a stem of its own.
    const start = Math.max(line.column(label.start), drawn);
    const end = Math.max(line.column(label.end), start + 1);
    const column = (start + end) >> 1;
    const joint = label.start === label.end ? "▲" : label.text === "" ? "─" : "┬";
    const underline = "─".repeat(column - start) + joint + "─".repeat(end - column - 1);
    underlines += " ".repeat(start - drawn) + label.paint(underline);
    drawn = end;
    if (label.text !== "") stems.push({ label, column });
  }
  return [
    underlines,
    ...stems
      .map((_, index) => textRows(stems.slice(0, index + 1)))
      .reverse()
      .flat(),
  ];
}

/** The text of the last stem, with the stems before it passing by. */
function textRows(stems: readonly Stem[]): string[] {
  let passing = "";
  let drawn = 0;
  for (const stem of stems.slice(0, -1)) {
    passing += " ".repeat(stem.column - drawn) + stem.label.paint("│");
    drawn = stem.column + 1;
  }
  const { label, column } = stems[stems.length - 1];
  return hangText(label, "╰─").map((row) => passing + " ".repeat(column - drawn) + row);
}

/** A label's text at the end of an elbow. Several lines of it hang from a bar. */
export function hangText({ text, paint }: PaintedLabel, elbow: string): string[] {
  const [first, ...others] = keepColoursAndLinks(text).split("\n");
  const indent = " ".repeat(elbow.length);
  const joint = others.length === 0 ? "─" : "┤";
  return [paint(`${elbow}${joint} ${first}`), ...others.map((line) => indent + paint(`│ ${line}`))];
}
