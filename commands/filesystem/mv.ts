import { defineCommand, genericError, Rec, rest, toggle } from "../../src/kit.ts";
import { isSameFile, linkStatusOf, statusOf } from "../../src/system/file-status.ts";
import { Failures } from "../../src/system/files/failures.ts";
import { move } from "../../src/system/files/move.ts";
import { mayReplace, planTransfers, type Transfer } from "../../src/system/files/transfers.ts";
import { ioError } from "../../src/system/io-error.ts";
import { pathPattern } from "./path-pattern.ts";

export const mv = defineCommand({
  name: "mv",
  category: "filesystem",
  summary: "Move or rename files and directories.",
  details: "Between devices, a source is removed only once its copy is complete and in place.",
  keywords: ["move", "rename", "file"],
  io: ["nothing -> table<source: string, destination: string, message: string>", "nothing -> nothing"],
  takes: "nothing",
  args: { paths: rest(pathPattern, "What to move, followed by its new name or the directory to put it in.") },
  flags: {
    force: toggle("f", "Never ask, even with --interactive."),
    verbose: toggle("v", "Give a table of what was moved."),
    progress: toggle("p", "Show on the terminal how far a move between devices has come."),
    interactive: toggle("i", "Ask before replacing each file."),
    update: toggle("u", "Replace only files that are older than their source."),
    noClobber: toggle("n", "Leave files that already exist alone."),
    all: toggle("a", "Let wildcards match names that start with a dot."),
  },
  effects: "any",
  examples: [
    { about: "Rename a file", code: "touch draft.md; mv draft.md final.md; ls | get name", result: "[final.md]" },
    {
      about: "Gather files in a folder",
      code: "touch a.log b.log; mkdir old; mv *.log old; ls old | get name",
      result: "[old/a.log, old/b.log]",
    },
  ],
  async run(_input, args, call) {
    const rules = { ...args, interactive: args.interactive && !args.force };
    const failures = new Failures();
    const rows: Rec[] = [];
    for (const transfer of await planTransfers(args.paths, args.all, call)) {
      const { source, target, span } = transfer;
      await call.task.pause();
      try {
        const isSkipped = linkStatusOf(target) && !(await mayReplace(source, target, rules, call.context));
        if (!isSkipped) {
          checkReplaceable(transfer);
          await move(source, target, call.context, span, args.progress);
        }
        rows.push(Rec.of({ source, destination: target, message: isSkipped ? "skipped" : "renamed" }));
      } catch (error) {
        failures.add(ioError(error, target, span));
      }
    }
    failures.throwIfAny();
    return args.verbose ? rows : null;
  },
});

function checkReplaceable({ source, target, span }: Transfer): void {
  const [moved, existing] = [linkStatusOf(source), linkStatusOf(target)];
  if (!moved || !existing) return;
  const changesOnlyCase = source !== target && source.toLowerCase() === target.toLowerCase();
  if (!changesOnlyCase && (isSameFile(existing, moved) || isSameFile(existing, statusOf(source)))) {
    throw genericError("Cannot move", span, `'${source}' and '${target}' are the same file`);
  }
  if (moved.isDirectory() !== existing.isDirectory()) {
    const [directory, other] = moved.isDirectory() ? [source, target] : [target, source];
    throw genericError("Cannot move", span, `'${directory}' is a directory, but '${other}' is not`);
  }
}
