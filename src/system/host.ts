import { readFileSync } from "node:fs";
import { delimiter, isAbsolute, join, resolve } from "node:path";
import { lazyModule } from "../lazy-module.ts";
import { defaultConfig } from "../runtime/config/defaults.ts";
import { Environment } from "../runtime/environment.ts";
import type { Host } from "../runtime/shell.ts";
import { SourceFile } from "../source/source-file.ts";
import type { ModuleFiles } from "../syntax/parse-result.ts";
import { Rec } from "../values/record.ts";
import { Duration } from "../values/scalars.ts";
import type { Value } from "../values/value.ts";
import { isSameFile, statusOf } from "./file-status.ts";
import { homeFolder, userFolders, type Variables } from "./folders.ts";
import { openWithoutBlocking } from "./named-pipe.ts";
import { StandardOutput } from "./outputs.ts";
import { decodeScript } from "./script-files.ts";

const os = lazyModule<typeof import("node:os")>("node:os");

/** The release of Nushell whose language this is, which scripts test for in `$env.NU_VERSION`. */
export const LANGUAGE_VERSION = "0.115.1";

interface HostOptions {
  /** The launcher's path. */
  readonly executable: string;
  readonly isInteractive: boolean;
  readonly isLogin: boolean;
  readonly configPath?: string;
  readonly envPath?: string;
  readonly historyEnabled?: boolean;
}

/** The outside world of a shell that has this process to itself. */
export function processHost(options: HostOptions): Host {
  let constants: Rec | undefined;
  return {
    stdout: new StandardOutput(1),
    stderr: new StandardOutput(2),
    ownsStdin: true,
    files: moduleFiles,
    constants: () => (constants ??= describeProcess(options)),
    openOutput: openWithoutBlocking,
  };
}

/** The `$env` that a shell starts with. */
export function inheritedEnv(variables: Variables, cwd: string): Environment {
  const { config, data } = userFolders(variables);
  const split = (text: string | undefined) => (text ? text.split(delimiter) : []);
  const own: Record<string, Value> = {
    ENV_CONVERSIONS: Rec.empty,
    NU_LIB_DIRS: [...split(variables.NU_LIB_DIRS), join(config, "scripts"), join(data, "completions")],
    NU_PLUGIN_DIRS: [],
    NU_VERSION: LANGUAGE_VERSION,
    PATH: split(variables.PATH),
    PWD: logicalPath(cwd, variables.PWD),
    config: defaultConfig(),
  };
  const all = Object.entries({ ...variables, ...own }).filter(
    (entry): entry is [string, Value] => entry[1] !== undefined,
  );
  return Environment.of(all.sort(([left], [right]) => (left < right ? -1 : 1)));
}

/** The directory as the parent shell spelled it, links and all, if that is still the same place. */
function logicalPath(cwd: string, inherited: string | undefined): string {
  if (!inherited || inherited === cwd || !isAbsolute(inherited)) return cwd;
  return isSameFile(statusOf(cwd), statusOf(inherited)) ? resolve(inherited) : cwd;
}

const moduleFiles: ModuleFiles = {
  kindOf(path) {
    const stats = statusOf(path);
    return stats && (stats.isDirectory() ? "directory" : "file");
  },
  read(path) {
    // The prompt parses at every key, which must not open a pipe or a device.
    if (path !== "/dev/null" && !statusOf(path)?.isFile()) return undefined;
    try {
      const text = decodeScript(readFileSync(path));
      return text === undefined ? undefined : new SourceFile(path, text, { path, language: "nu" });
    } catch {
      return undefined;
    }
  },
};

function describeProcess(options: HostOptions): Rec {
  const { config, data, cache } = userFolders(process.env);
  const sharedData = (process.env.XDG_DATA_DIRS || "/usr/local/share:/usr/share").split(":").reverse();
  const vendorFolders = [...sharedData.map((folder) => join(folder, "nerite")), data];
  return Rec.of({
    "default-config-dir": config,
    "config-path": options.configPath ?? join(config, "config.nu"),
    "env-path": options.envPath ?? join(config, "env.nu"),
    "history-path": join(config, "history.jsonl"),
    "loginshell-path": join(config, "login.nu"),
    "plugin-path": join(config, "plugin.msgpackz"),
    "home-dir": homeFolder(process.env),
    "data-dir": data,
    "cache-dir": cache,
    "vendor-autoload-dirs": vendorFolders.map((folder) => join(folder, "vendor/autoload")),
    "user-autoload-dirs": [join(config, "autoload")],
    "temp-dir": os().tmpdir(),
    pid: process.pid,
    "os-info": describeSystem(),
    "startup-time": new Duration(Math.round(process.uptime() * 1e9)),
    "is-interactive": options.isInteractive,
    "is-login": options.isLogin,
    "history-enabled": options.historyEnabled ?? true,
    "current-exe": options.executable,
    "is-lsp": false,
    "is-mcp": false,
  });
}

function describeSystem(): Rec {
  const names: Record<string, string> = { darwin: "macos", win32: "windows" };
  const architectures: Record<string, string> = { x64: "x86_64", arm64: "aarch64", ia32: "x86" };
  return Rec.of({
    name: names[process.platform] ?? process.platform,
    arch: architectures[process.arch] ?? process.arch,
    family: process.platform === "win32" ? "windows" : "unix",
    kernel_version: os().release(),
  });
}
