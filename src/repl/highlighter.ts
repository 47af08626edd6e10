import type { Highlight } from "../diagnostics/render.ts";
import type { Context } from "../runtime/context.ts";
import { expandHome } from "../runtime/expand-path.ts";
import { highlightsOf } from "../runtime/highlight.ts";
import { SourceFile, textOf } from "../source/source-file.ts";
import type { ParseResult } from "../syntax/parse-result.ts";
import { findProgram } from "../system/processes/find-program.ts";
import { bareDirectory } from "./directories.ts";
import { matchingBracket } from "./editor/motions.ts";
import { Palette } from "./palette.ts";

/** A longer entry is not parsed at every key. */
const LONGEST_HIGHLIGHTED = 20_000;

/** What the parser says about the entry as it is typed. */
export class Highlighter {
  private readonly context: Context;
  private known: { text: string; highlights: readonly Highlight[] } | undefined;

  constructor(context: Context) {
    this.context = context;
  }

  /** For when definitions or settings may have changed. */
  forget(): void {
    this.known = undefined;
  }

  isUnfinished(text: string): boolean {
    return this.parse(new SourceFile("entry", text))?.errors.some((error) => error.unfinished) ?? false;
  }

  /** The cursor, if there is one, marks the partner of the bracket that it is at. */
  highlight(text: string, cursor: number | undefined): Highlight[] {
    const palette = new Palette(this.context);
    if (!palette.isColoured || text === "" || text.length > LONGEST_HIGHLIGHTED) return [];
    if (this.known?.text !== text) this.known = { text, highlights: this.fromParser(text, palette) };
    const partner = cursor === undefined ? undefined : matchingBracket(text, Math.min(cursor, text.length - 1));
    if (partner === undefined) return [...this.known.highlights];
    return [
      ...this.known.highlights,
      { start: partner, end: partner + 1, style: palette.entry("shape_matching_brackets") },
    ];
  }

  private fromParser(text: string, palette: Palette): Highlight[] {
    const { context } = this;
    if (bareDirectory(context, text)) return [{ start: 0, end: text.length, style: palette.entry("shape_directory") }];
    const file = new SourceFile("entry", text);
    const marks = this.parse(file)?.marks.filter(({ span }) => span.file === file) ?? [];
    const found = context.settings.get("highlight_resolved_externals") ? palette.entry("shape_external_resolved") : "";
    const programs = marks.flatMap(({ kind, span }) => {
      const name = textOf(span).replace(/^\^/, "");
      if (kind !== "external" || name === "" || /[$("'`]/.test(name)) return [];
      return {
        start: span.start,
        end: span.end,
        style: findProgram(context, expandHome(context, name)) ? found : palette.of("red"),
      };
    });
    return [...highlightsOf(marks, context), ...programs];
  }

  private parse(file: SourceFile): ParseResult | undefined {
    try {
      return this.context.shell.parse(file, { cwd: this.context.cwd });
    } catch {
      // Running the entry will say why it overflows the parser.
      return undefined;
    }
  }
}
