import { dirname } from "node:path";
import { columnNotFound } from "../../diagnostics/common-errors.ts";
import { shellError } from "../../diagnostics/shell-error.ts";
import { assignEnv } from "../../runtime/assign-env.ts";
import type { Context } from "../../runtime/context.ts";
import type { SourceFile, Span } from "../../source/source-file.ts";
import type { PathMember } from "../../values/cell-path.ts";
import { followPath } from "../../values/follow-path.ts";
import { Rec } from "../../values/record.ts";
import { changePath } from "../../values/update-path.ts";
import type { Value } from "../../values/value.ts";

export function readEnv({ env }: Context, name: PathMember, rest: readonly PathMember[]): Value {
  const value = env.get(String(name.key));
  if (value !== undefined) return followPath(value, rest);
  if (name.optional) return null;
  throw columnNotFound(String(name.key), name.span, env.variables.keys());
}

export function writeEnv(context: Context, name: string, rest: readonly PathMember[], value: Value, span: Span) {
  const whole = rest.length === 0 ? value : changePath(context.env.get(name) ?? Rec.empty, rest, "upsert", () => value);
  assignEnv(context, name, whole, span);
}

/** Points `$env.FILE_PWD` and `$env.CURRENT_FILE` at a file, and returns the way to put them back. */
export function enterFile(context: Context, { path }: SourceFile): () => void {
  const point = (folder: Value | undefined, file: Value | undefined) => {
    context.env = context.env.with("FILE_PWD", folder).with("CURRENT_FILE", file);
  };
  const [folder, file] = [context.env.get("FILE_PWD"), context.env.get("CURRENT_FILE")];
  if (path !== undefined) point(dirname(path), path);
  return () => point(folder, file);
}

export function useOverlay(context: Context, name: string, isFresh: boolean): void {
  context.env = context.env.withOverlay(name, isFresh);
}

export function hideOverlay(context: Context, name: string, kept: readonly string[], span: Span): void {
  const before = context.env;
  context.env = before.withoutOverlay(name);
  for (const variable of kept) {
    const value = before.get(variable);
    if (value === undefined) {
      throw shellError(
        "env_variable_not_found",
        `Environment variable '${variable}' not found`,
        span,
        "cannot be kept",
      );
    }
    context.env = context.env.with(variable, value);
  }
}
