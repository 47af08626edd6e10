import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { asShellError, Halt } from "../diagnostics/shell-error.ts";
import type { Engine } from "../engine/engine.ts";
import type { SourceFile } from "../source/source-file.ts";
import type { ParseResult } from "../syntax/parse-result.ts";
import { statusOf } from "../system/file-status.ts";
import { readScript } from "../system/script-files.ts";
import { ByteStream } from "../values/streams/byte-stream.ts";
import { collect } from "../values/streams/pipe-data.ts";
import { isList } from "../values/value.ts";

export interface StartupOptions {
  /** Whether to read the files in the config folder. Files that are named here are read either way. */
  readonly loadConfig: boolean;
  readonly configPath?: string;
  readonly envPath?: string;
  readonly isLogin: boolean;
}

/** Runs `env.nu`, `config.nu`, `login.nu` and the autoload folders. An error is shown, and the next file still runs. */
export async function loadStartupFiles(engine: Engine, options: StartupOptions): Promise<void> {
  const constants = engine.host.constants();
  const named = (path: string | undefined) => (path === undefined ? undefined : [resolve(engine.context.cwd, path)]);
  const usual = (key: string) => {
    const paths = options.loadConfig ? constants.get(key) : [];
    return (isList(paths) ? paths : [paths]).filter((path) => typeof path === "string");
  };
  const files = [
    ...(named(options.envPath) ?? usual("env-path").filter(isFile)),
    ...(named(options.configPath) ?? usual("config-path").filter(isFile)),
    ...(options.isLogin ? usual("loginshell-path").filter(isFile) : []),
  ];
  for (const path of files) await runStartupFile(engine, path);
  // The folders are listed only now, because a config file may generate scripts into them.
  const folders = [...usual("vendor-autoload-dirs"), ...usual("user-autoload-dirs")];
  for (const path of folders.flatMap(scriptsIn)) await runStartupFile(engine, path);
}

/** Shows a file's warnings and errors, the last of them by throwing it. */
export async function parseOrFail(engine: Engine, file: SourceFile): Promise<ParseResult> {
  const parsed = await engine.parseToRun(file);
  for (const problem of [...parsed.warnings, ...parsed.errors.slice(0, -1)]) engine.report(problem);
  if (parsed.errors.length > 0) throw parsed.errors.at(-1);
  return parsed;
}

function isFile(path: string): boolean {
  return statusOf(path)?.isFile() ?? false;
}

function scriptsIn(folder: string): string[] {
  try {
    const names = readdirSync(folder).filter((name) => name.endsWith(".nu"));
    return names
      .sort()
      .map((name) => join(folder, name))
      .filter(isFile);
  } catch {
    return [];
  }
}

async function runStartupFile(engine: Engine, path: string): Promise<void> {
  try {
    const file = readScript(path, engine.context.cwd);
    const result = await engine.run(await parseOrFail(engine, file));
    await (result instanceof ByteStream ? result.writeTo(engine.context.stdout) : collect(result));
  } catch (error) {
    if (error instanceof Halt) throw error;
    engine.report(asShellError(error));
  }
}
