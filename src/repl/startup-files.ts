import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { asShellError, Halt, ShellError } from "../diagnostics/shell-error.ts";
import type { Engine } from "../engine/engine.ts";
import { SourceFile } from "../source/source-file.ts";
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

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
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
    const file = new SourceFile(path, readScript(path), { path, language: "nu" });
    const parsed = engine.parse(file);
    if (parsed.errors.length > 0) throw parsed.errors[0];
    await collect(await engine.run(parsed));
  } catch (error) {
    if (error instanceof Halt) throw error;
    engine.report(asShellError(error));
  }
}

function readScript(path: string): string {
  try {
    return readFileSync(path, "utf8").replace(/^\uFEFF/, "");
  } catch (error) {
    throw new ShellError("nu::shell::io::file_not_found", `Cannot read ${path}`, { help: (error as Error).message });
  }
}
