import { pathToFileURL } from "node:url";
import { label, ShellError } from "../diagnostics/shell-error.ts";
import { importModule } from "../lazy-module.ts";
import type { Span } from "../source/source-file.ts";
import type { BuiltinCommand } from "../syntax/command.ts";
import { toDiagnostic } from "./errors.ts";
import { isHostCommand, toBuiltin } from "./host-commands.ts";

/** The commands that a JavaScript module exports: singly, in an array, or within its default export. */
export async function importCommands(path: string, span: Span): Promise<BuiltinCommand[]> {
  try {
    const exports = await importModule<Record<string, unknown>>(pathToFileURL(path).href);
    const inDefault = isHostCommand(exports.default) ? [] : Object.values(exports.default ?? {});
    return [...new Set([...Object.values(exports), ...inDefault].flat())].filter(isHostCommand).map(toBuiltin);
  } catch (error) {
    const details = { labels: [label(span, "while loading this")], inner: [toDiagnostic(error, undefined)] };
    throw new ShellError("nu::shell::module_load_failed", "The JavaScript module could not be loaded.", details);
  }
}
