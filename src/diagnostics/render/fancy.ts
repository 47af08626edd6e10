import { hyperlink } from "../../terminal/escapes.ts";
import type { Label, ShellError } from "../shell-error.ts";
import { headingOf, withCauses } from "./causes.ts";
import { colourerFor } from "./colourers.ts";
import { excerptsOf } from "./excerpts.ts";
import { drawFrame } from "./frame.ts";
import type { RenderOptions } from "./options.ts";
import { type Theme, themeFor } from "./theme.ts";
import { traceLines } from "./trace.ts";
import { wrapBehind } from "./wrap.ts";

/** Causes below this depth are no longer indented, as there would be no room left. */
const DEEPEST_NESTING = 8;

/** The graphical report, in the layout of the miette library. */
export function renderFancy(error: ShellError, options: RenderOptions): string[] {
  return options.style === "nested" ? drawNested(error, options, 0) : drawInTurn(error, options);
}

function drawInTurn(error: ShellError, options: RenderOptions): string[] {
  return withCauses(error).flatMap((each, index) => [...(index > 0 ? [""] : []), ...drawOne(each, options)]);
}

function drawNested(error: ShellError, options: RenderOptions, depth: number): string[] {
  if (depth === DEEPEST_NESTING) return drawInTurn(error, options);
  const paint = themeFor(options.colour)[error.severity];
  const narrower = { ...options, width: options.width - 6 };
  const branches = error.inner.flatMap((cause, index) => {
    const [first, others] = index === error.inner.length - 1 ? ["╰─▶", "   "] : ["├─▶", "│  "];
    const indent = (line: string, row: number) => `  ${paint(row === 0 ? first : others)} ${line}`.trimEnd();
    return drawNested(cause, narrower, depth + 1).map(indent);
  });
  return [...drawOne(error, options), ...branches];
}

function drawOne(error: ShellError, options: RenderOptions): string[] {
  const theme = themeFor(options.colour);
  const paint = theme[error.severity];
  const width = options.width - 2;
  const icon = error.severity === "warning" ? "⚠" : "×";
  const frames = excerptsOf(error.labels, options.contextLines ?? 1).flatMap((excerpt) =>
    drawFrame(excerpt, theme, colourerFor(excerpt.file, options), options.cutsToWidth ? options.width : undefined),
  );
  return [
    `${headingOf(error)}: ${codeAndLink(error, theme, options.links)}`,
    "",
    ...wrapBehind(`  ${paint(icon)} `, `  ${paint("│")} `, error.message, width),
    ...frames,
    ...error.labels.flatMap((label) => strayLabel(label, theme, width)),
    ...(error.help ? wrapBehind(theme.help("  help: "), "        ", error.help, width) : []),
    // These are never wrapped, so that a terminal can follow the places that they name.
    ...traceLines(error).map((line, index) => (index === 0 ? theme.help("  from: ") : "        ") + line),
  ];
}

function codeAndLink({ code, url, severity }: ShellError, theme: Theme, links: boolean): string {
  const painted = theme[severity](code);
  if (!url) return painted;
  if (!links || /[\0-\x1f\x7f-\x9f]/.test(url)) return `${painted} (${theme.link(url)})`;
  return hyperlink(url, `${painted} ${theme.link("(link)")}`);
}

/** A label that points nowhere still has something to say. */
function strayLabel({ span, text, requested }: Label, theme: Theme, width: number): string[] {
  if (span) return [];
  const where = requested ? ` (no source at bytes ${requested.start} to ${requested.end})` : "";
  const note = (text + where).trim();
  return note === "" ? [] : wrapBehind(theme.help("  note: "), "        ", note, width);
}
