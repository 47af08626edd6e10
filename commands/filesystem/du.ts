import type { Stats } from "node:fs";
import {
  defineCommand,
  drive,
  Filesize,
  Glob,
  needsPositive,
  option,
  Rec,
  rest,
  type Steps,
  Stream,
  t,
  toggle,
  wait,
} from "../../src/kit.ts";
import { isDirectory, linkStatusOf, statusOf } from "../../src/system/file-status.ts";
import { expandGlob, isPattern, spelledPath } from "../../src/system/glob/expand.ts";
import { childPath, searchableEntries } from "../../src/system/glob/walk.ts";
import { compileWildcards } from "../../src/system/glob/wildcards.ts";
import { notFound } from "../../src/system/io-error.ts";
import { absolutePath } from "../../src/system/paths.ts";
import type { Task } from "../../src/values/streams/task.ts";
import { pathPattern } from "./path-pattern.ts";

export const du = defineCommand({
  name: "du",
  category: "filesystem",
  summary: "Measure the space that files and directories take.",
  details: "`apparent` adds up the lengths, and `physical` the blocks used on the disk.",
  keywords: ["disk", "usage", "size"],
  io: ["nothing -> table"],
  takes: "nothing",
  args: { path: rest(pathPattern, "What to measure. The default is each entry of the current directory.") },
  flags: {
    deref: toggle("r", "Count a link to a file as that file."),
    long: toggle("l", "Add nested tables of the directories and files inside."),
    exclude: option(t.glob, "x", "Do not count files inside a directory whose whole path matches this."),
    maxDepth: option(t.int, "d", "Count only this many levels of directories inside."),
    minSize: option(t.int, "m", "Do not count files inside a directory that have fewer bytes than this."),
    all: toggle("a", "Let wildcards match names that start with a dot."),
  },
  effects: "reads",
  examples: [
    { about: "Measure a file", code: "'12345' | save n.txt; du n.txt | get apparent", result: "[5b]" },
    { about: "Find what fills a directory", code: "du | sort-by physical | last 3" },
  ],
  run(_input, args, call) {
    const { context, task } = call;
    for (const flag of ["maxDepth", "minSize"] as const) {
      if ((args[flag] ?? 0) < 0) throw needsPositive(call.spans[flag]);
    }
    const excluded = args.exclude && compileWildcards(args.exclude.pattern, call.spans.exclude);
    const isDefault = args.path.length === 0 && call.site.restSpans.length === 0;
    const searches = (isDefault ? [new Glob("*")] : args.path).map((glob, index) => {
      const span = call.restSpan(index);
      const path = absolutePath(context, spelledPath(context, glob));
      if (!isPattern(glob) && !linkStatusOf(path)) throw notFound(path, span);
      const rules = { ...args, excluded, task };
      const paths = expandGlob(context, glob, span, { hidden: args.all || isDefault });
      return paths.map((match) => drive(measureArgument(match, rules)));
    });
    return Stream.of(searches, task).flatMap((rows) => rows);
  },
});

interface Rules {
  readonly deref: boolean;
  readonly long: boolean;
  readonly excluded: RegExp | undefined;
  readonly maxDepth: number | undefined;
  readonly minSize: number | undefined;
  readonly task: Task;
}

interface Usage {
  readonly path: string;
  apparent: number;
  physical: number;
  readonly directories: Usage[];
  readonly files: Usage[];
}

function* measureArgument(path: string, rules: Rules): Steps<Rec> {
  const usage = isDirectory(path) ? yield* measureDirectory(path, 0, rules) : measureFile(path, rules);
  return toRow(usage, rules.long);
}

function* measureDirectory(path: string, depth: number, rules: Rules): Steps<Usage> {
  const { excluded, maxDepth = Infinity, minSize = 0, long } = rules;
  const total = usageOf(path, statusOf(path));
  yield* wait(rules.task.pause());
  for (const entry of searchableEntries(path)) {
    const inner = childPath(path, entry.name);
    if (entry.isDirectory() ? depth >= maxDepth : excluded?.test(inner)) continue;
    const usage = entry.isDirectory() ? yield* measureDirectory(inner, depth + 1, rules) : measureFile(inner, rules);
    if (!entry.isDirectory() && usage.apparent < minSize) continue;
    total.apparent += usage.apparent;
    total.physical += usage.physical;
    if (long) (entry.isDirectory() ? total.directories : total.files).push(usage);
  }
  return total;
}

function measureFile(path: string, { deref }: Rules): Usage {
  return usageOf(path, (deref && statusOf(path)) || linkStatusOf(path));
}

function usageOf(path: string, status: Stats | undefined): Usage {
  return { path, apparent: status?.size ?? 0, physical: (status?.blocks ?? 0) * 512, directories: [], files: [] };
}

function toRow({ path, apparent, physical, directories, files }: Usage, long: boolean): Rec {
  const sizes = { path, apparent: new Filesize(apparent), physical: new Filesize(physical) };
  const nested = (usages: Usage[]) => (usages.length === 0 ? null : usages.map((usage) => toRow(usage, long)));
  return Rec.of(long ? { ...sizes, directories: nested(directories), files: nested(files) } : sizes);
}
