import { mkdirSync } from "node:fs";
import { defineCommand, type Glob, genericError, missingParameter, Rec, rest, t, toggle } from "../../src/kit.ts";
import { Failures } from "../../src/system/files/failures.ts";
import { spelledPath } from "../../src/system/glob/expand.ts";
import { errorCode, systemError, systemReason } from "../../src/system/io-error.ts";
import { absolutePath } from "../../src/system/paths.ts";

export const mkdir = defineCommand({
  name: "mkdir",
  category: "filesystem",
  summary: "Make directories, and any missing ones above them.",
  details: "A directory that exists already is no error.",
  keywords: ["directory", "folder", "create"],
  io: ["nothing -> nothing", "nothing -> table<path: string, created: bool, error: oneof<nothing, string>>"],
  takes: "nothing",
  args: { rest: rest(t.oneOf(t.glob, t.directory), "The directories to make.") },
  flags: { verbose: toggle("v", "Give a table of what became of each path, in place of an error.") },
  effects: "any",
  examples: [
    { about: "Make nested folders at once", code: "mkdir 2031/spring; ls 2031 | get name", result: '["2031/spring"]' },
  ],
  run(_input, { rest: names, verbose }, call) {
    if (names.length === 0) throw missingParameter("requires directory paths", call.head);
    const failures = new Failures();
    const rows = names.map((name, index) => {
      const spelled = spelledPath(call.context, name as Glob);
      const path = spelled && absolutePath(call.context, spelled);
      try {
        if (path === "") throw systemError("ENOENT", "the name is empty");
        mkdirSync(path, { recursive: true });
        return Rec.of({ path, created: true, error: null });
      } catch (error) {
        const reason = errorCode(error) === "EEXIST" ? "Already exists" : systemReason(error);
        failures.add(genericError(reason, call.restSpan(index), `cannot make '${path}'`));
        return Rec.of({ path, created: false, error: reason });
      }
    });
    if (verbose) return rows;
    failures.throwIfAny();
    return null;
  },
});
