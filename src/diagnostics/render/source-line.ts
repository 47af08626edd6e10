import type { SourceFile } from "../../source/source-file.ts";
import { displayWidth } from "../../terminal/width.ts";
import type { PlacedLabel } from "./excerpts.ts";

const TAB_STOP = 4;
/** Where no width is set, a longer line is cut down to the parts around its labels. */
const LONGEST_WHOLE_LINE = 240;
const KEPT_AROUND_LABEL = 30;
const ELLIPSIS = "…";

/** Colours the text between two offsets. `show` must be given each part of that text, in order. */
export type Colourer = (from: number, to: number, show: (text: string) => string) => string;

/** One line of source as it appears on a terminal. This is the only place where offsets become cells. */
export class SourceLine {
  private readonly file: SourceFile;
  private readonly start: number;
  private readonly end: number;
  private pieces: readonly (readonly [from: number, to: number])[];

  /** `room` is the number of cells that the line may take. */
  constructor(file: SourceFile, line: number, labels: readonly PlacedLabel[], room?: number) {
    this.file = file;
    this.start = file.lineStarts[line];
    const end = (file.lineStarts[line + 1] ?? file.text.length + 1) - 1;
    this.end = end > this.start && file.text[end - 1] === "\r" ? end - 1 : end;
    this.pieces = [[this.start, this.end]];
    if (room !== undefined) this.cutToFit(labels, room);
    else if (this.end - this.start > LONGEST_WHOLE_LINE) this.pieces = this.cutAround(labels, KEPT_AROUND_LABEL);
  }

  text(colourer?: Colourer): string {
    const tail = this.pieces[this.pieces.length - 1][1] < this.end ? ELLIPSIS : "";
    return this.draw(this.end, colourer) + tail;
  }

  /** The cell at which an offset is drawn. */
  column(offset: number): number {
    return displayWidth(this.draw(offset));
  }

  private draw(limit: number, colourer?: Colourer): string {
    let cells = 0;
    const showPart = (part: string) => {
      const shown = part === "\t" ? " ".repeat(TAB_STOP - (cells % TAB_STOP)) : withoutControls(part);
      cells += displayWidth(shown);
      return shown;
    };
    const show = (text: string) => text.split(/(\t)/).map(showPart).join("");
    let drawn = "";
    for (const [from, to] of this.pieces) {
      if (from > limit) break;
      if (from > this.start) drawn += show(ELLIPSIS);
      const stop = Math.min(to, limit);
      drawn += colourer ? colourer(from, stop, show) : show(this.file.text.slice(from, stop));
    }
    return drawn;
  }

  /** Keeps as much around the labels as fits, and at least one character. */
  private cutToFit(labels: readonly PlacedLabel[], room: number): void {
    const fits = () => displayWidth(this.text()) <= room;
    if (this.end - this.start <= Math.max(room, LONGEST_WHOLE_LINE) && fits()) return;
    let [least, most] = [1, room];
    while (least < most) {
      const kept = Math.ceil((least + most) / 2);
      this.pieces = this.cutAround(labels, kept);
      if (fits()) least = kept;
      else most = kept - 1;
    }
    this.pieces = this.cutAround(labels, least);
  }

  private cutAround(labels: readonly PlacedLabel[], kept: number): [number, number][] {
    const edges = labels.flatMap(({ start, end }) => [start, end]).filter((at) => at >= this.start && at <= this.end);
    if (edges.length === 0) return [[this.start, this.boundary(this.start + 2 * kept)]];
    const pieces: [number, number][] = [];
    for (const edge of edges.sort((left, right) => left - right)) {
      const [from, to] = [this.boundary(edge - kept), this.boundary(edge + kept)];
      const previous = pieces.at(-1);
      if (previous && from <= previous[1]) previous[1] = to;
      else pieces.push([from, to]);
    }
    return pieces;
  }

  /** The nearest offset that is on this line and does not split a surrogate pair. */
  private boundary(offset: number): number {
    const inside = Math.max(this.start, Math.min(this.end, offset));
    return inside > this.start && /[\udc00-\udfff]/.test(this.file.text.charAt(inside)) ? inside - 1 : inside;
  }
}

/** Source may be any data file, whose control characters must not reach the terminal. */
function withoutControls(text: string): string {
  return text.replace(/[\0-\x1f\x7f-\x9f]/g, (control) =>
    control < " " ? String.fromCharCode(0x2400 + control.charCodeAt(0)) : "\ufffd",
  );
}
