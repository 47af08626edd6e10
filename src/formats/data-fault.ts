import { label, ShellError } from "../diagnostics/shell-error.ts";
import type { Call } from "../runtime/call.ts";
import { SourceFile } from "../source/source-file.ts";
import { MAX_NESTING } from "./limits.ts";

interface Heading {
  readonly code: string;
  readonly message: string;
}

/** What a reader throws at bad text. It knows the place, but not the file or the command. */
export class DataFault {
  readonly message: string;
  readonly start: number;
  readonly end: number;
  readonly help: string | undefined;
  heading: Heading | undefined = undefined;

  constructor(message: string, start: number, end = start + 1, help?: string) {
    this.message = message;
    this.start = start;
    this.end = end;
    this.help = help;
  }

  /** Gives it an error code and a title other than its format's usual ones. */
  coded(code: string, title: string): this {
    this.heading = { code, message: title };
    return this;
  }
}

export function nestedTooDeeply(offset: number): DataFault {
  return new DataFault(`nested more than ${MAX_NESTING} levels deep`, offset);
}

/** How the faults of one format are reported. */
export interface FaultStyle extends Heading {
  /** For highlighting. */
  readonly language: string;
  /** The file, where the input's metadata does not name it. */
  readonly path?: string;
}

/** A diagnostic that shows the data's own line. Streaming readers give the part at hand, and the lines before it. */
export function faultError(fault: DataFault, text: string, style: FaultStyle, call: Call, linesBefore = 0): ShellError {
  const source = style.path ?? call.metadata?.get("source");
  const path = typeof source === "string" && source.startsWith("/") ? source : undefined;
  const file = new SourceFile(path ?? "input", "\n".repeat(linesBefore) + text, { path, language: style.language });
  // A fault at the very end is shown after the last thing that was written.
  const start = Math.min(fault.start, text.trimEnd().length);
  const end = Math.max(start, Math.min(fault.end, text.trimEnd().length));
  const labels = [
    label(file.span(linesBefore + start, linesBefore + end), fault.message),
    label(call.head, `while reading this as ${style.language.toUpperCase()}`),
  ];
  const { code, message } = fault.heading ?? style;
  return new ShellError(code, message, { labels, help: likelyCause(text, start) ?? fault.help });
}

/** Faults that come from pasting, and that the parser's own words would not explain. */
function likelyCause(text: string, offset: number): string | undefined {
  if (text.startsWith("```")) return "The text is inside a Markdown code fence. Remove its first and last lines.";
  const nearby = text.slice(Math.max(0, offset - 40), offset + 2);
  if (nearby.includes("\u00a0")) return "There is a no-break space near here, which does not count as a space.";
  return /[“”]/.test(text[offset] ?? "") ? "This is a curly quote; only straight ones count." : undefined;
}
