import { join } from "node:path";
import {
  type Call,
  defineCommand,
  genericError,
  isList,
  label,
  optional,
  ShellError,
  t,
  toggle,
} from "../../src/kit.ts";
import { SourceFile } from "../../src/source/source-file.ts";
import { notFound } from "../../src/system/io-error.ts";
import { absolutePath } from "../../src/system/paths.ts";

export const nuCheck = defineCommand({
  name: "nu-check",
  category: "strings",
  summary: "Tell whether some code parses and passes the type checker, without running it.",
  keywords: ["syntax", "lint", "validate"],
  io: ["nothing -> bool", "string -> bool", "list<any> -> bool", "any -> bool"],
  takes: "value",
  args: { path: optional(t.path, "A script, or a module's file or directory, to check instead of the input.") },
  flags: {
    asModule: toggle("m", "Check it as the body of a module."),
    debug: toggle("d", "Raise the faults as an error instead of answering false."),
  },
  effects: "reads",
  examples: [
    { about: "Check a few snippets", code: "['1 + 2' '1 +'] | each { nu-check }", result: "[true false]" },
    { about: "A module holds only definitions", code: "'let n = 1' | nu-check --as-module", result: "false" },
  ],
  run(input, { path, asModule, debug }, call) {
    let file: SourceFile;
    let isModule = asModule;
    if (typeof input === "string" || input instanceof Uint8Array || (isList(input) && path === undefined)) {
      const text = isList(input) ? input.map((line) => call.display(line)).join("\n") : Buffer.from(input).toString();
      file = new SourceFile("source", text, { language: "nu" });
    } else if (path === undefined) {
      throw genericError("Failed to execute command", call.head, "needs a path, or code as its input");
    } else {
      const found = findScript(path, call);
      const isDirectory = call.shell.host.files.kindOf(found) === "directory";
      const read = call.shell.host.files.read(isDirectory ? join(found, "mod.nu") : found);
      if (!read && debug) {
        throw genericError("Failed to parse content", call.spans.path, "there is no code to read here");
      }
      if (!read) return false;
      file = read;
      isModule ||= isDirectory;
    }
    const { errors } = call.shell.parse(file, { asModule: isModule, cwd: call.context.cwd });
    if (errors.length === 0 || !debug) return errors.length === 0;
    const labels = [label(call.head, `Found : ${errors[0].message}`)];
    throw new ShellError("nu::shell::error", "Failed to parse content", { labels, inner: errors });
  },
});

/** Looks in the current directory, beside the running script, and in the library folders. */
function findScript(path: string, call: Call): string {
  const { context, site, shell } = call;
  const others = [
    context.env.get("FILE_PWD"),
    site.scope.variable("NU_LIB_DIRS")?.value,
    context.env.get("NU_LIB_DIRS"),
  ];
  const folders = others.flat().filter((folder) => typeof folder === "string");
  const candidates = [path, ...folders.map((folder) => join(folder, path))].map((each) => absolutePath(context, each));
  const found = candidates.find((candidate) => shell.host.files.kindOf(candidate));
  if (found === undefined) throw notFound(candidates[0], call.spans.path, "file");
  return found;
}
