import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { allBuiltins } from "../catalogue/builtins.ts";
import { withStandardLibrary } from "../catalogue/standard-library.ts";
import { shellError } from "../diagnostics/shell-error.ts";
import { Engine } from "../engine/engine.ts";
import { defaultConfig } from "../runtime/config/defaults.ts";
import { Environment } from "../runtime/environment.ts";
import type { Host } from "../runtime/shell.ts";
import type { BuiltinCommand, CommandLibrary } from "../syntax/command.ts";
import { inheritedEnv, processHost } from "../system/host.ts";
import { guardMemory } from "../system/memory.ts";
import { Rec } from "../values/record.ts";
import type { Value } from "../values/value.ts";
import type { ShellOptions } from "./api.d.ts";
import { toBuiltin } from "./host-commands.ts";
import { toOutput } from "./host-streams.ts";
import { importCommands } from "./import-commands.ts";

/** These would change the host's whole process. */
const PROCESS_WIDE = ["umask", "ulimit"];

export function createEmbeddedEngine({ cwd, env, commands = [], stdout, stderr, sandbox }: ShellOptions): Engine {
  guardMemory(false);
  const executable = fileURLToPath(new URL("../bin/nerite.js", pathToFileURL(import.meta.filename)));
  const whole = processHost({ executable, isInteractive: false, isLogin: false, historyEnabled: false });
  const outputs = {
    stdout: stdout ? toOutput(stdout) : whole.stdout,
    stderr: stderr ? toOutput(stderr) : whole.stderr,
  };
  const host: Host = { ...(sandbox ? SEALED_HOST : whole), ...outputs, ownsStdin: false };
  const isOffered = ({ effects, name }: BuiltinCommand) =>
    sandbox ? effects === "none" : !PROCESS_WIDE.includes(name);
  return new Engine({
    host,
    env: sandbox ? sealedEnv(env ?? {}, cwd ?? "/") : inheritedEnv(env ?? process.env, resolve(cwd ?? ".")),
    builtins: libraryOf(commands.map(toBuiltin), isOffered),
    files: withStandardLibrary(host.files),
    importCommands: sandbox ? undefined : importCommands,
  });
}

const SEALED_HOST: Omit<Host, "stdout" | "stderr" | "ownsStdin"> = {
  files: { kindOf: () => undefined, read: () => undefined },
  constants: () => Rec.of({ "home-dir": "/", "is-interactive": false, "is-login": false }),
  openOutput(_path, _append, span) {
    throw shellError("io::permission_denied", "Permission denied", span, "a sandbox has no files");
  },
};

function sealedEnv(variables: Readonly<Record<string, string | undefined>>, cwd: string): Environment {
  const given = Object.entries(variables).filter((entry): entry is [string, string] => entry[1] !== undefined);
  return Environment.of([...given, ["PWD", cwd], ["config", defaultConfig()]] satisfies [string, Value][]);
}

/** The host's commands, over the built-ins that this shell offers. */
function libraryOf(own: readonly BuiltinCommand[], isOffered: (command: BuiltinCommand) => boolean): CommandLibrary {
  const byName = new Map(own.map((command) => [command.name, command]));
  const get = (name: string) => {
    const builtin = allBuiltins.get(name);
    return byName.get(name) ?? (builtin && isOffered(builtin) ? builtin : undefined);
  };
  const has = (name: string) => get(name) !== undefined;
  return { get, has, names: () => [...new Set([...allBuiltins.names(), ...byName.keys()])].filter(has) };
}
