import type { Dirent, Stats } from "node:fs";
import { defineCommand, genericError, option, required, t, toggle } from "../../src/kit.ts";
import { linkStatusOf, statusOf } from "../../src/system/file-status.ts";
import { expandWord } from "../../src/system/glob/expand.ts";
import { compileRichPattern, splitFixedPrefix } from "../../src/system/glob/rich-pattern.ts";
import { childPath, isLoop, searchableEntries, walkTree } from "../../src/system/glob/walk.ts";

/** A path on the way. `name` is the part of it below where the search began. */
interface Found {
  readonly path: string;
  readonly name: string;
  readonly depth: number;
  readonly entry: Dirent | Stats;
}

export const glob = defineCommand({
  name: "glob",
  category: "filesystem",
  summary: "List the absolute paths that match a pattern.",
  details:
    "Besides `*`, `?`, `[a-z]`, `[!a-z]` and `**`, a pattern may hold choices `{a,b}`, repetitions `<a:1,3>`,\n" +
    "and `(?i)` to ignore case. A backslash makes the next character ordinary. Hidden files match like any other.",
  keywords: ["pattern", "files", "find", "wildcard"],
  io: ["nothing -> list<string>"],
  takes: "nothing",
  args: { glob: required(t.oneOf(t.string, t.glob), "The pattern, quoted or not.") },
  flags: {
    depth: option(t.int, "d", "Look no more than this many levels down."),
    noDir: toggle("D", "Leave out directories."),
    noFile: toggle("F", "Leave out regular files."),
    noSymlink: toggle("S", "Leave out symbolic links."),
    followSymlinks: toggle("l", "Treat a link as what it leads to, and search inside it."),
    exclude: option(t.list(t.string), "e", "Leave out what matches these. One that ends in `/**` is not searched."),
  },
  effects: "reads",
  examples: [
    {
      about: "Find two kinds of file",
      code: "touch a.png b.jpg c.txt; glob '*.{png,jpg}' | path basename",
      result: "[a.png, b.jpg]",
    },
    {
      about: "Search a tree but skip one folder",
      code: "mkdir lib vendor; touch lib/x.js vendor/y.js; glob **/*.js --exclude [vendor/**] | path basename",
      result: "[x.js]",
    },
  ],
  run(_input, args, call) {
    const { context, task, spans } = call;
    const text = typeof args.glob === "string" ? args.glob : args.glob.pattern;
    if (text === "") throw genericError("glob pattern must not be empty", spans.glob, "this is empty");
    const [prefix, rest] = splitFixedPrefix(text);
    const pattern = compileRichPattern(rest, spans.glob);
    const exclusions = (args.exclude ?? []).map((excluded) => {
      return { regex: compileRichPattern(excluded, spans.exclude).regex, coversTree: excluded.endsWith("**") };
    });
    const start = startOf(context.cwd, expandWord(context, prefix), rest === "");
    const entry = rest === "" ? linkStatusOf(start) : statusOf(start);
    if (!entry) return [];
    const deepest = rest === "" ? 0 : Math.min(args.depth ?? Infinity, pattern.depth);
    const startMatches = rest === "" || (pattern.depth === Infinity && pattern.regex.test(""));

    return walkTree<Found, string>(task, { path: start, name: "", depth: 0, entry }, (found, descend) => {
      const { path, name, depth } = found;
      const isFollowed = args.followSymlinks && found.entry.isSymbolicLink();
      const type = (isFollowed && statusOf(path)) || found.entry;
      const excludedBy = depth === 0 ? [] : exclusions.filter(({ regex }) => regex.test(name));
      const isClosed = depth >= deepest || excludedBy.some(({ coversTree }) => coversTree);
      if (type.isDirectory() && !isClosed && !(isFollowed && isLoop(path))) descend(entriesOf(found));
      const isUnwantedLeaf = type.isSymbolicLink() ? args.noSymlink : args.noFile;
      const isUnwanted = type.isDirectory() ? args.noDir : isUnwantedLeaf;
      const matches = depth === 0 ? startMatches : pattern.regex.test(name);
      return matches && !isUnwanted && excludedBy.length === 0 ? path : undefined;
    });
  },
});

/** Where a search begins. `..` stays as it was written, and the current directory keeps a slash after it. */
function startOf(cwd: string, prefix: string, isWholePattern: boolean): string {
  if (prefix === "") return childPath(cwd, "");
  const parts = (prefix.startsWith("/") ? prefix : `${cwd}/${prefix}`).split("/");
  const path = `/${parts.filter((part) => part !== "" && part !== ".").join("/")}`;
  return isWholePattern && prefix.endsWith("/") ? childPath(path, "") : path;
}

function entriesOf({ path, name, depth }: Found): Found[] {
  return searchableEntries(path).map((entry) => ({
    path: childPath(path, entry.name),
    name: depth === 0 ? entry.name : `${name}/${entry.name}`,
    depth: depth + 1,
    entry,
  }));
}
