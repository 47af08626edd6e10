import { shellError } from "../diagnostics/shell-error.ts";
import type { Span } from "../source/source-file.ts";
import { isAutomaticEnv } from "../syntax/automatic-env.ts";
import type { Value } from "../values/value.ts";
import { mergeConfig } from "./config/merge.ts";
import type { Context } from "./context.ts";

/** Sets an environment variable as a script asks, with the checks that `$env.NAME = …` makes. */
export function assignEnv(context: Context, name: string, value: Value, span: Span): void {
  if (isAutomaticEnv(name)) {
    const help = name.toUpperCase() === "PWD" ? "Use `cd` to change the directory." : undefined;
    throw shellError(
      "automatic_env_var_set_manually",
      `${name} cannot be set manually.`,
      span,
      "the shell sets this",
      help,
    );
  }
  const isConfig = name.toLowerCase() === "config";
  context.env = context.env.with(name, isConfig ? mergeConfig(context.settings.record, value, span) : value);
}
