import { displayWidth } from "../../terminal/width.ts";
import { type Excerpt, linesToShow, placeName } from "./excerpts.ts";
import { type Colourer, SourceLine } from "./source-line.ts";
import type { Theme } from "./theme.ts";
import { hangText, type PaintedLabel, underlineRows } from "./underlines.ts";

/** An excerpt in its frame, with line numbers and labels. Its source lines are cut to `width`, if that is given. */
export function drawFrame(excerpt: Excerpt, theme: Theme, colourer: Colourer | undefined, width?: number): string[] {
  const { file } = excerpt;
  const labels = excerpt.labels.map((label, index) => ({ ...label, paint: theme.labels[index % theme.labels.length] }));
  const gutter = new Gutter(labels.filter((label) => label.firstLine < label.lastLine));
  const digits = String(excerpt.lastLine + 1).length;
  const margin = " ".repeat(digits + 2);
  const rows = [`${margin}╭─[${theme.link(placeName(file, labels[0].start))}]`];
  let previous = 0;
  for (const index of linesToShow(excerpt)) {
    if (index === undefined) {
      rows.push(`${margin}⋮ ${gutter.below(previous)}`);
      continue;
    }
    previous = index;
    const lead = ` ${theme.faint(String(index + 1).padStart(digits))} │ ${gutter.beside(index)}`;
    // One cell is kept for a label that points past the end of the line.
    const room = width === undefined ? undefined : width - displayWidth(lead) - 1;
    const line = new SourceLine(file, index, labels, room);
    rows.push(lead + line.text(colourer));
    const own = labels.filter((label) => label.firstLine === index && label.lastLine === index);
    const notes = [...underlineRows(line, own).map((row) => gutter.below(index) + row), ...gutter.endings(index)];
    for (const note of notes) rows.push(`${margin}· ${note}`);
  }
  rows.push(`${margin}╰────`);
  return rows.map((row) => row.trimEnd());
}

/** The arrows to the left of the source, for labels that cover several lines. Each has a lane of its own. */
class Gutter {
  private readonly lanes: PaintedLabel[][] = [];

  constructor(labels: readonly PaintedLabel[]) {
    for (const label of labels) {
      const free = this.lanes.find((lane) => lane[lane.length - 1].lastLine < label.firstLine);
      if (free) free.push(label);
      else this.lanes.push([label]);
    }
  }

  /** The gutter of a source line. */
  beside(line: number): string {
    const crossing = this.crossing(line);
    const lane = crossing.findIndex((label) => label?.firstLine === line || label?.lastLine === line);
    const label = crossing[lane];
    if (!label) return this.padded(crossing);
    const corner = label.firstLine === line ? "╭" : label.text === "" ? "╰" : "├";
    return `${bars(crossing.slice(0, lane))}${label.paint(`${corner}${"─".repeat(crossing.length - lane)}▶`)} `;
  }

  /** The gutter of the rows under a source line. */
  below(line: number): string {
    const goesOn = (label: PaintedLabel | undefined) => label && (label.lastLine > line || label.text !== "");
    return this.padded(this.crossing(line).map((label) => (goesOn(label) ? label : undefined)));
  }

  /** The texts of the labels that end on a line, innermost first. */
  endings(line: number): string[] {
    const crossing = this.crossing(line);
    const rowsOf = (label: PaintedLabel | undefined, lane: number) => {
      if (label?.lastLine !== line || label.text === "") return [];
      const isTall = label.text.includes("\n");
      const elbow = `╰${"─".repeat(crossing.length - lane + (isTall ? 1 : 2))}`;
      return hangText(label, elbow).map((row) => bars(crossing.slice(0, lane)) + row);
    };
    return crossing.map(rowsOf).reverse().flat();
  }

  private crossing(line: number): (PaintedLabel | undefined)[] {
    return this.lanes.map((lane) => lane.find((label) => label.firstLine <= line && line <= label.lastLine));
  }

  private padded(crossing: readonly (PaintedLabel | undefined)[]): string {
    return crossing.length === 0 ? "" : `${bars(crossing)}   `;
  }
}

function bars(crossing: readonly (PaintedLabel | undefined)[]): string {
  return crossing.map((label) => label?.paint("│") ?? " ").join("");
}
