import { closeSync, mkdirSync, openSync } from "node:fs";
import { join } from "node:path";
import { type Call, defineCommand, genericError, option, optional, t, toggle } from "../../src/kit.ts";
import { randomName } from "../../src/system/files/random-name.ts";
import { errorCode, systemReason } from "../../src/system/io-error.ts";
import { absolutePath } from "../../src/system/paths.ts";

const MOST_ATTEMPTS = 1000;

export const mktemp = defineCommand({
  name: "mktemp",
  category: "filesystem",
  summary: "Make a file or directory with a fresh random name, which only you can read, and give its path.",
  keywords: ["temporary", "scratch", "create"],
  io: ["nothing -> string"],
  takes: "nothing",
  args: {
    template: optional(t.string, "A name whose last run of three or more X's is replaced. It is made here by default."),
  },
  flags: {
    suffix: option(t.string, null, "Text to end the name with."),
    tmpdirPath: option(t.path, "p", "Make it in this directory."),
    tmpdir: toggle("t", "Make it in the directory for temporary files, as happens without a template."),
    directory: toggle("d", "Make a directory."),
    dry: toggle(null, "Only give a name; make nothing."),
  },
  effects: "any",
  examples: [
    {
      about: "Make a scratch file here",
      code: "mktemp part-XXXX --suffix .csv | path parse | get extension",
      result: "csv",
    },
    { about: "Make a scratch folder in a given place", code: "mktemp -d -p . | path type", result: "dir" },
  ],
  run(_input, { template, suffix, tmpdirPath, tmpdir, directory, dry }, call) {
    const { context } = call;
    const nameFrom = readTemplate(template ?? "tmp.XXXXXXXXXX", suffix, call);
    const temporary = () => context.env.text("TMPDIR") || "/tmp";
    const folder = tmpdirPath ?? (tmpdir || template === undefined ? temporary() : context.cwd);
    for (let attempt = 1; ; attempt++) {
      const path = join(folder, nameFrom());
      try {
        if (dry) return path;
        if (directory) mkdirSync(absolutePath(context, path), 0o700);
        else closeSync(openSync(absolutePath(context, path), "wx", 0o600));
        return path;
      } catch (error) {
        if (errorCode(error) === "EEXIST" && attempt < MOST_ATTEMPTS) continue;
        throw genericError(`Cannot create '${path}'`, call.site.span, systemReason(error));
      }
    }
  },
});

function readTemplate(template: string, suffix: string | undefined, call: Call<"template" | "suffix">): () => string {
  const invalid = (text: string, span = call.spans.template) => genericError("Invalid template", span, text);
  if (template.includes("/")) throw invalid("must not hold a slash; --tmpdir-path chooses the directory");
  if (suffix?.includes("/")) throw invalid("must not hold a slash", call.spans.suffix);
  const [, start, blanks, end] = /^(.*?)(X{3,})((?:(?!XXX).)*)$/s.exec(template) ?? [];
  if (blanks === undefined) throw invalid("needs at least three X's in a row");
  if (suffix !== undefined && end !== "") throw invalid("must end in X when --suffix is given");
  return () => start + randomName(blanks.length) + (suffix ?? end);
}
