import { lstatSync, readFileSync, realpathSync, type Stats, statSync } from "node:fs";
import { dirname } from "node:path";
import { type Call, type Context, defineCommand, genericError, optional, t, toggle } from "../../src/kit.ts";
import { expandBarePath, expandDots } from "../../src/runtime/expand-path.ts";
import { errorCode, ioError } from "../../src/system/io-error.ts";
import { absolutePath } from "../../src/system/paths.ts";
import { Task } from "../../src/values/streams/task.ts";
import { mapTexts } from "../strings/text-cells.ts";
import { joinPath } from "./components.ts";

const common = { category: "path", takes: "data", effects: "reads", isConst: true } as const;
const noSymlink = toggle("n", "Leave symbolic links unfollowed.");

export const pathExists = defineCommand({
  ...common,
  name: "path exists",
  summary: "Tell whether there is anything at a path.",
  details: "A path inside a directory that you may not read counts as missing.",
  io: ["string -> bool", "list<string> -> list<bool>"],
  flags: { noSymlink },
  examples: [{ about: "Test two paths", code: "['.' no-such-file] | path exists", result: "[true false]" }],
  run: (input, { noSymlink }, call) =>
    mapTexts(input, [], call, (path) => path !== "" && exists(tidyPath(call.context, path), noSymlink)),
});

export const pathType = defineCommand({
  ...common,
  name: "path type",
  summary: "Tell what is at a path: a file, dir, symlink, pipe, socket or device. Null if nothing is.",
  io: ["string -> string", "list<string> -> list<string>"],
  examples: [{ about: "Ask about two paths", code: "['.' no-such-file] | path type", result: "[dir null]" }],
  run: (input, _args, call) =>
    mapTexts(input, [], call, (path) => (path === "" ? null : typeAt(tidyPath(call.context, path), call))),
});

export const pathExpand = defineCommand({
  ...common,
  name: "path expand",
  summary: "Make a path absolute, resolving `~`, dots and symbolic links.",
  keywords: ["absolute", "realpath", "canonicalize"],
  io: ["string -> string", "list<string> -> list<string>"],
  flags: { strict: toggle("s", "Fail where nothing is at the path."), noSymlink },
  examples: [{ about: "Resolve dots", code: "'/no-such-dir/a/../b' | path expand", result: "'/no-such-dir/b'" }],
  run: (input, { strict, noSymlink }, call) =>
    mapTexts(input, [], call, (path) => {
      const real = strict || !noSymlink ? realPath(call.context, path) : undefined;
      if (strict && real === undefined) {
        throw genericError("Could not expand path", call.inputSpan, `nothing can be reached at '${path}'`);
      }
      return noSymlink || real === undefined ? tidyPath(call.context, path) : real;
    }),
});

export const pathSelf = defineCommand({
  name: "path self",
  category: "path",
  summary: "Give the full path of the file that this call is written in.",
  details: "It runs only in a `const`.",
  keywords: ["script", "location"],
  io: ["nothing -> string"],
  takes: "nothing",
  args: { path: optional(t.path, "Give this path instead, taken from that file's directory.") },
  effects: "none",
  isConst: true,
  examples: [{ about: "Find a file beside a script", code: "const settings = path self settings.toml" }],
  run(_input, { path }, call) {
    if (call.task !== Task.neverPausing) {
      const help = "Keep its answer in a constant: `const here = path self`.";
      throw genericError("this command can only run during parse-time", call.head, "not in a constant", help);
    }
    const file = call.head.file.path;
    if (file === undefined) throw genericError("No current file", call.head, "this code was not read from a file");
    if (path === undefined) return file;
    return tidyPath(call.context, joinPath(dirname(file), expandBarePath(call.context, path)));
  },
});

/** Absolute and free of dots, by its text alone. A final slash stays, since it asks for a directory. */
function tidyPath(context: Context, path: string): string {
  const absolute = absolutePath(context, expandAbbreviations(context, path));
  return path === "" || path.endsWith("/") ? joinPath(absolute, "") : absolute;
}

function realPath(context: Context, path: string): string | undefined {
  try {
    return realpathSync.native(joinPath(context.cwd, expandAbbreviations(context, path)));
  } catch {
    return undefined;
  }
}

function expandAbbreviations(context: Context, path: string): string {
  const user = /^~([^/]+)/.exec(path)?.[1];
  if (user === undefined) return expandBarePath(context, path);
  return expandDots(homeOf(user) + path.slice(user.length + 1));
}

function homeOf(user: string): string {
  const accounts = exists("/etc/passwd", false) ? readFileSync("/etc/passwd", "utf8").split("\n") : [];
  return accounts.find((line) => line.startsWith(`${user}:`))?.split(":")[5] ?? `/home/${user}`;
}

function exists(path: string, noSymlink: boolean): boolean {
  try {
    return (noSymlink ? lstatSync : statSync)(path, { throwIfNoEntry: false }) !== undefined;
  } catch {
    return false;
  }
}

function typeAt(path: string, call: Call): string | null {
  try {
    return typeName(lstatSync(path));
  } catch (error) {
    if (errorCode(error) === "ENOENT") return null;
    throw ioError(error, path, call.head);
  }
}

function typeName(stats: Stats): string {
  if (stats.isFile()) return "file";
  if (stats.isDirectory()) return "dir";
  if (stats.isSymbolicLink()) return "symlink";
  if (stats.isBlockDevice()) return "block device";
  if (stats.isCharacterDevice()) return "char device";
  if (stats.isFIFO()) return "pipe";
  return stats.isSocket() ? "socket" : "unknown";
}
