import { cantConvert, defineCommand, defineGroup, option, Rec, required, t } from "../../src/kit.ts";
import { expandBarePath } from "../../src/runtime/expand-path.ts";
import { mapTexts } from "../strings/text-cells.ts";
import { componentsOf, fileName, joinPath, parentOf, withoutPrefix } from "./components.ts";

const common = { category: "path", takes: "data", effects: "none", isConst: true } as const;
const io = ["string -> string", "list<string> -> list<string>"];

export const pathGroup = defineGroup("path", "path", "Take file paths apart, put them together and look them up.");

export const pathBasename = defineCommand({
  ...common,
  name: "path basename",
  summary: "Give the last name in a path.",
  keywords: ["filename"],
  io,
  flags: { replace: option(t.string, "r", "Give the whole path, with this as its last name.") },
  examples: [
    { about: "Name a file", code: "'docs/guide.md' | path basename", result: "'guide.md'" },
    { about: "Name its neighbour", code: "'docs/guide.md' | path basename -r faq.md", result: "'docs/faq.md'" },
  ],
  run: (input, { replace }, call) =>
    mapTexts(input, [], call, (path) => {
      const name = fileName(path);
      if (replace === undefined) return name ?? "";
      return joinPath(name === undefined ? path : (parentOf(path) ?? ""), replace);
    }),
});

export const pathDirname = defineCommand({
  ...common,
  name: "path dirname",
  summary: "Give the directory that a path lies in.",
  keywords: ["parent"],
  io,
  flags: {
    replace: option(t.string, "r", "Give the whole path, with this in the directory's place."),
    numLevels: option(t.int, "n", "How many names to take off; one by default."),
  },
  examples: [
    { about: "Go up twice", code: "'site/blog/post.md' | path dirname -n 2", result: "'site'" },
    { about: "Move a file", code: "'drafts/post.md' | path dirname -r blog", result: "'blog/post.md'" },
  ],
  run: (input, { replace, numLevels = 1 }, call) =>
    mapTexts(input, [], call, (path) => {
      let directory = path;
      for (let level = 0; level < numLevels; level++) {
        const parent = parentOf(directory);
        if (parent === undefined) break;
        directory = parent;
      }
      if (replace === undefined) return directory;
      const remainder = withoutPrefix(path, directory);
      return remainder ? joinPath(replace, remainder) : replace;
    }),
});

export const pathSplit = defineCommand({
  ...common,
  name: "path split",
  summary: "List the names that make up a path.",
  io: ["string -> list<string>", "list<string> -> list<list<string>>"],
  examples: [{ about: "Split from the root", code: "'/srv/www/logs' | path split", result: "['/' srv www logs]" }],
  run: (input, _args, call) => mapTexts(input, [], call, (path) => componentsOf(path).map(({ name }) => name)),
});

export const pathParse = defineCommand({
  ...common,
  name: "path parse",
  summary: "Give a path's parent, stem and extension as a record.",
  details: "`path join` puts such a record together again.",
  keywords: ["extension", "stem"],
  io: ["string -> record", "list<string> -> table"],
  flags: { extension: option(t.string, "e", "Take only this as an extension; leave off its first dot.") },
  examples: [
    {
      about: "Take a path apart",
      code: "'img/map.png' | path parse",
      result: "{parent: img, stem: map, extension: png}",
    },
    { about: "Use a double extension", code: "'site.tar.gz' | path parse -e tar.gz | get stem", result: "'site'" },
  ],
  run: (input, { extension }, call) =>
    mapTexts(input, [], call, (path) => {
      const name = fileName(path) ?? "";
      const dot = extensionDot(name, extension);
      return Rec.of({ parent: parentOf(path) ?? "", stem: name.slice(0, dot), extension: name.slice(dot + 1) });
    }),
});

/** Where the stem ends. */
function extensionDot(name: string, extension: string | undefined): number {
  if (extension === undefined) return name.lastIndexOf(".") > 0 ? name.lastIndexOf(".") : name.length;
  return extension !== "" && name.endsWith(`.${extension}`) ? name.length - extension.length - 1 : name.length;
}

export const pathRelativeTo = defineCommand({
  ...common,
  name: "path relative-to",
  summary: "Take a leading directory off a path.",
  details: "Only the text is compared, so the path must really begin with that directory.",
  io,
  args: { path: required(t.string, "The directory to take off.") },
  examples: [{ about: "Shorten a path", code: "'/srv/www/logs' | path relative-to /srv", result: "'www/logs'" }],
  run(input, { path: base }, call) {
    const prefix = expandBarePath(call.context, base);
    return mapTexts(input, [], call, (path) => {
      const remainder = withoutPrefix(expandBarePath(call.context, path), prefix);
      if (remainder !== undefined) {
        return componentsOf(remainder)
          .map(({ name }) => name)
          .reduce(joinPath, "");
      }
      throw cantConvert("string", "a relative path", call.spans.path, `'${path}' is not inside '${base}'.`);
    });
  },
});
