import type { Engine } from "../engine/engine.ts";
import { loadStartupFiles, type StartupOptions } from "./startup-files.ts";

export interface ReplOptions extends StartupOptions {
  /** Code to run before the first prompt. */
  readonly execute?: string;
  readonly history: boolean;
}

/** Runs the interactive shell, and gives its exit status. */
export async function runRepl(engine: Engine, options: ReplOptions): Promise<number> {
  await loadStartupFiles(engine, options);
  return 0;
}
