import { lstatSync } from "node:fs";
import { basename } from "node:path";
import {
  after,
  type Call,
  type Context,
  defineCommand,
  type Eventually,
  Glob,
  genericError,
  Rec,
  rest,
  type Span,
  Stream,
  toggle,
  wait,
  withMetadata,
} from "../../src/kit.ts";
import { isDirectory } from "../../src/system/file-status.ts";
import { expandGlob, isPattern, relativeNamer, searchBase, spelledPath } from "../../src/system/glob/expand.ts";
import { childPath, sortedEntries } from "../../src/system/glob/walk.ts";
import { hasWildcards } from "../../src/system/glob/wildcards.ts";
import { attempt, errorCode, ioError, notFound } from "../../src/system/io-error.ts";
import { absolutePath } from "../../src/system/paths.ts";
import { rowMaker } from "./ls-rows.ts";
import { pathPattern } from "./path-pattern.ts";

export const ls = defineCommand({
  name: "ls",
  category: "filesystem",
  summary: "List files as a table of names, types, sizes and dates.",
  details: "A bare word may hold the wildcards `*`, `?`, `[…]` and `**`. Quoted text and strings name one path.",
  keywords: ["dir", "list", "files"],
  io: ["nothing -> table"],
  takes: "nothing",
  args: { pattern: rest(pathPattern, "Files, directories or patterns. The default is the current directory.") },
  flags: {
    all: toggle("a", "Include names that start with a dot."),
    long: toggle("l", "Add the link target, permissions, owner and further dates."),
    shortNames: toggle("s", "Leave the directory out of each name."),
    fullPaths: toggle("f", "Give each name from the root."),
    du: toggle("d", "Give a directory the size of all that it holds."),
    directory: toggle("D", "List a directory as one row, not what is in it."),
    mimeType: toggle("m", "Give a file's media type, going by its extension, as its type."),
    threads: toggle("t", "Allow any order. Entries are read one at a time regardless, so they stay sorted."),
  },
  effects: "reads",
  examples: [
    {
      about: "See what is here",
      code: "mkdir img; touch todo.md; ls | select name type",
      result: "[[name, type]; [img, dir], [todo.md, file]]",
    },
    {
      about: "Find files at any depth",
      code: "mkdir a/b; touch x.rs a/b/y.rs a/z.c; ls **/*.rs | get name",
      result: "[a/b/y.rs, x.rs]",
    },
  ],
  *run(_input, args, call) {
    const isDefault = args.pattern.length === 0 && call.site.restSpans.length === 0;
    const listings: Listing[] = [];
    for (const [index, glob] of (isDefault ? [new Glob(".", true)] : args.pattern).entries()) {
      const paths = yield* wait(pathsOf(glob, call.restSpan(index), args, call));
      listings.push({ paths, nameOf: args.shortNames ? basename : namerFor(glob, args.fullPaths, call.context) });
    }
    const toRow = rowMaker(args, call);
    const rows = Stream.of(listings, call.task).flatMap(({ paths, nameOf }) =>
      paths.map((path) => toRow(path, nameOf(path))),
    );
    return withMetadata(rows, Rec.of({ path_columns: ["name"], table_width_priority_columns: ["name"] }));
  },
});

interface Listing {
  readonly paths: Stream<string>;
  nameOf(path: string): string;
}

function namerFor(glob: Glob, isFull: boolean, context: Context): (path: string) => string {
  const spelled = spelledPath(context, glob);
  if (isFull || spelled.startsWith("/")) return String;
  return relativeNamer(context.cwd, isPattern(glob) ? searchBase(context, glob) : absolutePath(context, spelled));
}

function pathsOf(
  glob: Glob,
  span: Span,
  flags: { all: boolean; directory: boolean },
  call: Call,
): Eventually<Stream<string>> {
  const { context, task } = call;
  const noMatches = () => {
    const help = glob.literal
      ? "Wildcards in quoted text or a string are ordinary characters; see `into glob`."
      : undefined;
    return genericError(`No matches found for ${glob.pattern}`, span, "nothing matches this", help);
  };
  if (isPattern(glob)) {
    const matches = expandGlob(context, glob, span, { hidden: flags.all });
    return after(matches.next(), (first) => {
      if (first === undefined) throw noMatches();
      return Stream.of([[first], matches], task).flatMap((part) => part);
    });
  }
  if (glob.pattern === "") throw notFound("", span);
  const path = absolutePath(context, spelledPath(context, glob));
  if (flags.directory || !isDirectory(path)) {
    try {
      lstatSync(path);
    } catch (error) {
      if (hasWildcards(glob.pattern)) throw noMatches();
      throw errorCode(error) === "ENOTDIR" ? notFound(path, span) : ioError(error, path, span);
    }
    return Stream.of([path], task);
  }
  const entries = attempt(path, span, () => sortedEntries(path)).filter(({ name }) => flags.all || name[0] !== ".");
  return Stream.of(entries, task).map(({ name }) => childPath(path, name));
}
