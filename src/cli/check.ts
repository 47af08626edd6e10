import { asShellError } from "../diagnostics/shell-error.ts";
import type { Engine } from "../engine/engine.ts";
import { readScript } from "../system/script-files.ts";
import { reportProblems } from "./run-program.ts";

/** `--check`: reports every parse and type error of some files, and runs nothing. */
export function checkFiles(engine: Engine, paths: readonly string[]): number {
  let status = 0;
  for (const path of paths) {
    try {
      if (!reportProblems(engine, engine.parse(readScript(path, engine.context.cwd)))) status = 1;
    } catch (error) {
      engine.report(asShellError(error));
      status = 1;
    }
  }
  return status;
}
