import type { SourceFile, Span } from "../../source/source-file.ts";
import type { ByteSpan } from "../../source/source-map.ts";

export type ErrorStyle = "fancy" | "nested" | "plain" | "short" | "json";

/** A coloured stretch of a source file. `style` is an SGR sequence. */
export interface Highlight {
  readonly start: number;
  readonly end: number;
  readonly style: string;
}

export interface RenderOptions {
  readonly style: ErrorStyle;
  readonly width: number;
  /** Source lines are cut to fit `width`, because a terminal would wrap them away from their underlines. */
  readonly cutsToWidth?: boolean;
  readonly colour: boolean;
  readonly links: boolean;
  /** How many lines to show before and after a label; one unless given. */
  readonly contextLines?: number;
  /** Colours for a file of our own language, in order of position. */
  readonly highlight?: (file: SourceFile) => readonly Highlight[];
  /** A span as scripts see it, for the JSON style. Without it, offsets count from the start of the file. */
  readonly toBytes?: (span: Span) => ByteSpan;
}
