import type { Highlight } from "../../diagnostics/render.ts";
import { paint, RESET } from "../../terminal/style.ts";
import { displayWidth } from "../../terminal/width.ts";
import { Layout, showControls } from "../terminal/layout.ts";
import { right } from "./motions.ts";

export interface Frame {
  readonly prompt: string;
  readonly rightPrompt: string;
  readonly rightPromptOnLastLine: boolean;
  readonly continuation: string;
  readonly text: string;
  readonly cursor: number;
  /** Later ones go over earlier ones. */
  readonly highlights: readonly Highlight[];
  readonly hint: string;
}

/** The prompt and the entry, as rows. */
export function layOut(frame: Frame, columns: number): Layout {
  const layout = new Layout(columns);
  layout.add(frame.prompt + RESET);
  const promptEnd = layout.rows.length - 1;
  const text = showControls(frame.text);
  const styles = new Array<string>(text.length).fill("");
  for (const { start, end, style } of frame.highlights) {
    for (let at = start; at < Math.min(end, text.length); at++) styles[at] += style;
  }
  const addStretch = (from: number, to: number) => {
    for (let start = from, end = from + 1; start < to; end++) {
      if (end < to && styles[end] === styles[start]) continue;
      const lines = text.slice(start, end).split("\n");
      layout.add(lines.map((line) => paint(styles[start], line)).join(`\n${frame.continuation}${RESET}`));
      start = end;
    }
  };
  addStretch(0, frame.cursor);
  layout.markCursor(displayWidth(text.slice(frame.cursor, right(text, frame.cursor))) || 1);
  addStretch(frame.cursor, text.length);
  layout.add(frame.hint);
  layout.alignRight(frame.rightPromptOnLastLine ? promptEnd : 0, frame.rightPrompt);
  return layout;
}
