import { lstatSync, readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import {
  type Call,
  defineCommand,
  type Glob,
  genericError,
  incompatibleParameters,
  missingParameter,
  Rec,
  rest,
  type Span,
  toggle,
} from "../../src/kit.ts";
import { expandHome } from "../../src/runtime/expand-path.ts";
import { isWithin, linkStatusOf, physicalPath } from "../../src/system/file-status.ts";
import { confirm } from "../../src/system/files/confirm.ts";
import { Failures } from "../../src/system/files/failures.ts";
import { removeTree } from "../../src/system/files/remove-tree.ts";
import { moveToTrash } from "../../src/system/files/trash.ts";
import { expandGlob, isPattern, spelledPath } from "../../src/system/glob/expand.ts";
import { errorCode, ioError } from "../../src/system/io-error.ts";
import { absolutePath } from "../../src/system/paths.ts";
import { pathPattern } from "./path-pattern.ts";

export const rm = defineCommand({
  name: "rm",
  category: "filesystem",
  summary: "Delete files and directories, or move them to the trash.",
  details:
    "A link is removed itself: neither --recursive nor a wildcard leads through one.\n" +
    "The current directory, those above it and the home directory are refused.",
  keywords: ["delete", "remove", "trash"],
  io: ["nothing -> nothing", "nothing -> table<path: string, deleted: bool, error: oneof<nothing, string>>"],
  takes: "nothing",
  args: { paths: rest(pathPattern, "What to delete.") },
  flags: {
    trash: toggle("t", "Move to the trash, from where it can be restored."),
    permanent: toggle("p", "Delete for good, even if `$env.config.rm.always_trash` is set."),
    recursive: toggle("r", "Delete directories that are not empty too."),
    force: toggle("f", "Pass over paths that do not exist."),
    verbose: toggle("v", "Give a table of what became of each path, in place of an error."),
    interactive: toggle("i", "Ask about each path."),
    interactiveOnce: toggle("I", "Ask one question about all the paths."),
    all: toggle("a", "Let wildcards match names that start with a dot."),
  },
  effects: "any",
  examples: [
    { about: "Delete by pattern", code: "touch a.tmp b.tmp c.txt; rm *.tmp; ls | get name", result: "[c.txt]" },
    { about: "Clear a folder away, if it is there", code: "mkdir out/js; rm -rf out cache; ls", result: "[]" },
  ],
  async run(_input, args, call) {
    const { context } = call;
    if (args.paths.length === 0) throw missingParameter("requires file paths", call.head);
    if (args.trash && args.permanent) {
      throw incompatibleParameters("choose --trash or --permanent", call.spans.trash, call.spans.permanent);
    }
    const usesTrash = args.trash || (!args.permanent && context.settings.get("rm.always_trash") === true);
    const targets = await findTargets(args, call);
    const verb = usesTrash ? "Trash" : "Delete";
    const agrees = (subject: string) => confirm(context, `${verb} ${subject}?`);
    if (args.interactiveOnce && targets.size > 0 && !(await agrees(`${targets.size} path(s)`))) return null;
    const failures = new Failures();
    const rows: Rec[] = [];
    for (const [path, span] of targets) {
      await call.task.pause();
      try {
        if (lstatSync(path).isDirectory() && !args.recursive && readdirSync(path).length > 0) {
          throw genericError(`Cannot remove ${path}. try --recursive`, span, "this directory is not empty");
        }
        const deleted = !args.interactive || (await agrees(`'${path}'`));
        if (deleted) await (usesTrash ? moveToTrash(path, context, span) : removeTree(path, call.task));
        rows.push(Rec.of({ path, deleted, error: null }));
      } catch (error) {
        const isMissing = errorCode(error) === "ENOENT" || errorCode(error) === "ENOTDIR";
        const wentWithParent = () =>
          rows.some((row) => row.get("deleted") && isWithin(path, row.get("path") as string));
        if (isMissing && (args.force || wentWithParent())) continue;
        const failure = ioError(error, path, span);
        failures.add(failure);
        rows.push(Rec.of({ path, deleted: false, error: failure.help ? failure.labels[0].text : failure.message }));
      }
    }
    if (args.verbose) return rows;
    failures.throwIfAny();
    return null;
  },
});

/** Every path to delete, with the argument that named it. A refusal comes before anything is deleted. */
async function findTargets(args: { paths: readonly Glob[]; all: boolean; force: boolean }, call: Call) {
  const { context } = call;
  const targets = new Map<string, Span>();
  const guarded = { cwd: physicalPath(context.cwd), home: physicalPath(expandHome(context, "~")) };
  for (const [index, glob] of args.paths.entries()) {
    const span = call.restSpan(index);
    const paths = isPattern(glob)
      ? await expandGlob(context, glob, span, { hidden: args.all, stopAtLinks: true }).collect()
      : [absolutePath(context, spelledPath(context, glob))];
    if (paths.length === 0 && !args.force) throw genericError("File(s) not found", span, "nothing matches this");
    for (const path of paths) {
      const status = linkStatusOf(path);
      if (status?.isSymbolicLink() && /\/\.?$/.test(glob.pattern) && !isPattern(glob)) {
        const help = "Leave out the last slash to remove the link itself.";
        throw genericError(
          `Cannot remove \`${glob.pattern}\`: is a directory`,
          span,
          "this leads through a link",
          help,
        );
      }
      if (status?.isDirectory()) checkUnguarded(path, guarded, span);
      targets.set(path, span);
    }
  }
  return targets;
}

function checkUnguarded(directory: string, guarded: { cwd: string; home: string }, span: Span): void {
  const actual = join(physicalPath(dirname(directory)), basename(directory));
  if (isWithin(guarded.cwd, actual)) {
    throw genericError("Cannot remove any parent directory", span, "the current directory is in here");
  }
  if (actual === guarded.home) {
    throw genericError("You are trying to remove your home dir", span, "this is your home directory");
  }
}
