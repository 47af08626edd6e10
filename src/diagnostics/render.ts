import type { SourceFile } from "../source/source-file.ts";
import type { ShellError } from "./shell-error.ts";

export type ErrorStyle = "fancy" | "plain" | "short" | "json";

/** A coloured stretch of a source file. `style` is an SGR sequence. */
export interface Highlight {
  readonly start: number;
  readonly end: number;
  readonly style: string;
}

export interface RenderOptions {
  readonly style: ErrorStyle;
  readonly width: number;
  readonly colour: boolean;
  readonly links: boolean;
  /** Colours for a file of our own language, in order of position. */
  readonly highlight?: (file: SourceFile) => readonly Highlight[];
}

/** The report for one error and its causes, ending in a newline. */
export function renderError(error: ShellError, options: RenderOptions): string {
  const labels = error.labels.map(({ span, text }) => `  [${span?.file.text.slice(span.start, span.end)}] ${text}\n`);
  const causes = error.inner.map((inner) => renderError(inner, options));
  return `Error: ${error.code}\n\n  × ${error.message}\n${labels.join("")}${causes.join("")}`;
}
