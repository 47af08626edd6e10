import { existsSync } from "node:fs";
import { genericError } from "../../diagnostics/common-errors.ts";
import type { Context } from "../../runtime/context.ts";
import type { Span } from "../../source/source-file.ts";
import { ByteStream } from "../../values/streams/byte-stream.ts";
import { type Steps, wait } from "../../values/streams/eventually.ts";
import { isList, type Value } from "../../values/value.ts";

/** Runs the user's editor on a file, until it ends. */
export function* openInEditor(context: Context, path: string, span: Span): Steps<void> {
  const { shell } = context;
  const args = [...editorCommand(context, span), path];
  const runExternal = shell.scope.builtins.get("run-external");
  const output = runExternal && (yield* wait(shell.invoke(runExternal, context, span, { args })));
  if (output instanceof ByteStream) yield* wait(output.writeTo(context.stdout));
}

function editorCommand(context: Context, span: Span): readonly Value[] {
  for (const setting of [context.settings.get("buffer_editor"), context.env.get("VISUAL"), context.env.get("EDITOR")]) {
    if (isList(setting) && setting.length > 0) return setting;
    if (typeof setting !== "string" || setting.trim() === "") continue;
    // Other programs read `EDITOR="code --wait"` as a command line.
    return existsSync(setting) ? [setting] : setting.trim().split(/\s+/);
  }
  const help = "Set one, as in `$env.config.buffer_editor = 'nano'`.";
  throw genericError("No editor configured", span, "needs an editor", help);
}
