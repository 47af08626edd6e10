import { resolve } from "node:path";
import { allBuiltins } from "../catalogue/builtins.ts";
import { withStandardLibrary } from "../catalogue/standard-library.ts";
import { enterFile } from "../compile/support/environment.ts";
import { asShellError, Halt, ShellError } from "../diagnostics/shell-error.ts";
import { Engine, type EngineOptions } from "../engine/engine.ts";
import { assignEnv } from "../runtime/assign-env.ts";
import { SourceFile } from "../source/source-file.ts";
import { inheritedEnv, processHost } from "../system/host.ts";
import { guardMemory } from "../system/memory.ts";
import { StandardOutput } from "../system/outputs.ts";
import { readScript } from "../system/script-files.ts";
import { cancelOnSignals } from "../system/signals.ts";
import { stdinStream } from "../system/stdin.ts";
import { Rec } from "../values/record.ts";
import { checkFiles } from "./check.ts";
import { type Options, readOptions } from "./options.ts";
import { runProgram } from "./run-program.ts";

export async function main(args: readonly string[], executable: string): Promise<never> {
  const options = readOptions(args, new StandardOutput(1), new StandardOutput(2));
  if (typeof options === "number") process.exit(options);
  guardMemory(true);
  const engine = createEngine(options, executable);
  const finish = (status: number): never => {
    // Whatever is still running is told to stop, and staged files are removed.
    engine.context.task.cancel();
    process.exit(status);
  };
  process.on("uncaughtException", (error) => finish(statusAfter(engine, error)));
  return finish(await start(engine, options).catch((error) => statusAfter(engine, error)));
}

function createEngine(options: Options, executable: string): Engine {
  const cwd = currentDirectory();
  const absolute = (path: string | undefined) => path && resolve(cwd, path);
  const host = processHost({
    executable,
    isInteractive: options.interactive === true || (options.commands === undefined && options.operands.length === 0),
    isLogin: options.login === true,
    configPath: absolute(options.config),
    envPath: absolute(options.envConfig),
    historyEnabled: options.history !== false,
  });
  const included = [...(options.includePath ?? []).map(absolute), process.env.NU_LIB_DIRS].filter((path) => path);
  const env = inheritedEnv({ ...process.env, NU_LIB_DIRS: included.join(":") }, cwd);
  const files = options.stdLib === false ? host.files : withStandardLibrary(host.files);
  return new Engine({ host, env, builtins: allBuiltins, files, importCommands });
}

const importCommands: EngineOptions["importCommands"] = (path, span) => {
  const loader = require("../library/import-commands.ts") as typeof import("../library/import-commands.ts");
  return loader.importCommands(path, span);
};

/** The directory may have been removed from under the parent shell. */
function currentDirectory(): string {
  try {
    return process.cwd();
  } catch {
    return process.env.PWD ?? "/";
  }
}

async function start(engine: Engine, options: Options): Promise<number> {
  const { context } = engine;
  const { commands, operands } = options;
  const startup = { configPath: options.config, envPath: options.envConfig, isLogin: options.login === true };
  applySettings(engine, options);
  if (options.check) {
    if (operands.length === 0) {
      throw new ShellError("nu::shell::missing_parameter", "--check needs the files to check.");
    }
    return checkFiles(engine, operands);
  }
  if (commands === undefined && operands.length === 0 && !options.test) {
    const { runRepl } = require("../repl/repl.ts") as typeof import("../repl/repl.ts");
    return runRepl(engine, {
      ...startup,
      loadConfig: options.configFile !== false,
      execute: options.execute,
      history: options.history !== false,
    });
  }
  cancelOnSignals(context.task);
  const loadConfig = options.configFile !== false && (options.login === true || options.interactive === true);
  if (loadConfig || options.config || options.envConfig) {
    const { loadStartupFiles } = require("../repl/startup-files.ts") as typeof import("../repl/startup-files.ts");
    await loadStartupFiles(engine, { ...startup, loadConfig });
    applySettings(engine, options);
  }
  if (options.test) {
    const { runTests } = require("./test-runner.ts") as typeof import("./test-runner.ts");
    return runTests(engine, operands);
  }
  const file =
    commands === undefined
      ? readScript(operands[0], context.cwd)
      : new SourceFile("source", commands, { language: "nu" });
  if (file.path !== undefined) {
    enterFile(context, file);
    context.env = context.env.with("PROCESS_PATH", operands[0]);
  }
  const input = options.stdin ? stdinStream(context.task, file.span(0, 0)) : null;
  const args = commands === undefined ? operands.slice(1) : operands;
  const didRun = await runProgram(engine, { file, args, input, noNewline: options.newline === false });
  context.task.throwIfCancelled();
  return didRun ? 0 : 1;
}

function applySettings({ context }: Engine, { tableMode, errorStyle }: Options): void {
  const assign = (flag: string, config: Rec) =>
    assignEnv(context, "config", config, new SourceFile("command line", flag).span());
  if (errorStyle) assign(`--error-style ${errorStyle}`, Rec.of({ error_style: errorStyle }));
  if (tableMode) assign(`--table-mode ${tableMode}`, Rec.of({ table: Rec.of({ mode: tableMode }) }));
}

/** Reports what ended the run, and gives the exit status. */
function statusAfter(engine: Engine, thrown: unknown): number {
  const cause = engine.context.task.halt ?? thrown;
  if (cause instanceof Halt) return cause.status & 255;
  const error = asShellError(cause);
  engine.reportFailure(error);
  return (error.exitCode ?? 1) & 255;
}
