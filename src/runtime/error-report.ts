import { type ErrorStyle, type Highlight, renderError } from "../diagnostics/render.ts";
import type { ShellError } from "../diagnostics/shell-error.ts";
import type { SourceFile } from "../source/source-file.ts";
import type { Value } from "../values/value.ts";
import { usesColour } from "./config/colours.ts";
import type { Context } from "./context.ts";
import { highlightsOf, marksOf } from "./highlight.ts";
import { offsetsOf } from "./script-spans.ts";

const WIDTH_WITHOUT_TERMINAL = 80;

const knownHighlights = new WeakMap<SourceFile, { colours: Value; highlights: readonly Highlight[] }>();

/** An error or warning as it is written to stderr, under the context's settings. It ends in a newline. */
export function errorReport(error: ShellError, context: Context): string {
  const { settings, shell } = context;
  const colour = usesColour(context, shell.host.stderr);
  return renderError(error, {
    style: settings.get("error_style") as ErrorStyle,
    width: shell.host.stderr.columns || WIDTH_WITHOUT_TERMINAL,
    cutsToWidth: Boolean(shell.host.stderr.columns),
    colour,
    links: showsLinks(context, colour),
    contextLines: Number(settings.get("error_lines")),
    highlight: (file) => highlightsForReport(file, context),
    toBytes: (span) => offsetsOf(span, shell),
  });
}

function highlightsForReport(file: SourceFile, context: Context): readonly Highlight[] {
  const colours = context.settings.get("color_config");
  const known = knownHighlights.get(file);
  if (known?.colours === colours) return known.highlights;
  let highlights: readonly Highlight[] = [];
  try {
    highlights = highlightsOf(marksOf(file, context), context);
  } catch {
    // The error may be that this very file overflows the parser. It is then shown without colours.
  }
  knownHighlights.set(file, { colours, highlights });
  return highlights;
}

/** Terminals cannot be asked about links, so they are drawn unless one is known to swallow them. */
function showsLinks({ env, settings, shell }: Context, colour: boolean): boolean {
  const forced = env.get("FORCE_HYPERLINK");
  if (forced !== undefined) return !["0", "false", ""].includes(String(forced));
  const lacksLinks = env.text("TERM") === "linux" || env.text("TERM_PROGRAM") === "Apple_Terminal";
  return colour && shell.host.stderr.isTerminal && !lacksLinks && settings.get("shell_integration.osc8") === true;
}
