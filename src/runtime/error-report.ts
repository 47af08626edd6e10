import { type ErrorStyle, renderError } from "../diagnostics/render.ts";
import type { ShellError } from "../diagnostics/shell-error.ts";
import type { SourceFile } from "../source/source-file.ts";
import type { Mark } from "../syntax/ast.ts";
import { usesColour } from "./config/colours.ts";
import type { Context } from "./context.ts";
import { highlightsOf, marksOf } from "./highlight.ts";
import { offsetsOf } from "./script-spans.ts";

const WIDTH_WITHOUT_TERMINAL = 80;

const knownMarks = new WeakMap<SourceFile, readonly Mark[]>();

/** An error or warning as it is written to stderr, under the context's settings. It ends in a newline. */
export function errorReport(error: ShellError, context: Context): string {
  const { settings, shell } = context;
  const colour = usesColour(context, shell.host.stderr);
  return renderError(error, {
    style: settings.get("error_style") as ErrorStyle,
    width: shell.host.stderr.columns || WIDTH_WITHOUT_TERMINAL,
    colour,
    links: showsLinks(context, colour),
    contextLines: Number(settings.get("error_lines")),
    highlight: (file) => highlightsOf(marksForReport(file, context), context),
    toBytes: (span) => offsetsOf(span, shell),
  });
}

function marksForReport(file: SourceFile, context: Context): readonly Mark[] {
  try {
    knownMarks.set(file, knownMarks.get(file) ?? marksOf(file, context));
  } catch {
    // The error may be that this very file overflows the parser. It is then shown without colours.
    knownMarks.set(file, []);
  }
  return knownMarks.get(file) ?? [];
}

/** Terminals cannot be asked about links, so they are drawn unless one is known to swallow them. */
function showsLinks({ env, settings, shell }: Context, colour: boolean): boolean {
  const forced = env.get("FORCE_HYPERLINK");
  if (forced !== undefined) return !["0", "false", ""].includes(String(forced));
  const lacksLinks = env.text("TERM") === "linux" || env.text("TERM_PROGRAM") === "Apple_Terminal";
  return colour && shell.host.stderr.isTerminal && !lacksLinks && settings.get("shell_integration.osc8") === true;
}
