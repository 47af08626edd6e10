import {
  type Call,
  defineCommand,
  genericError,
  incompatibleParameters,
  option,
  rest,
  type Span,
  t,
  toggle,
} from "../../src/kit.ts";
import { linkStatusOf, statusOf } from "../../src/system/file-status.ts";
import { ATTRIBUTES, type Attribute } from "../../src/system/files/attributes.ts";
import { Copier } from "../../src/system/files/copier.ts";
import { apparentSize } from "../../src/system/files/disk-usage.ts";
import { ProgressBar } from "../../src/system/files/progress-bar.ts";
import { mayReplace, planTransfers, type Transfer } from "../../src/system/files/transfers.ts";
import { pathPattern } from "./path-pattern.ts";

export const cp = defineCommand({
  name: "cp",
  category: "filesystem",
  summary: "Copy files and directories.",
  details: "The last path is the destination. If it is a directory, the copies go inside it.",
  keywords: ["copy", "duplicate", "file"],
  io: ["nothing -> nothing"],
  takes: "nothing",
  args: { paths: rest(pathPattern, "What to copy, followed by where to put it.") },
  flags: {
    recursive: toggle("r", "Copy directories with all that they hold; links stay links."),
    noDereference: toggle("P", "Copy a link itself, and not what it leads to."),
    verbose: toggle("v", "Print a line for each copy."),
    force: toggle("f", "Replace a destination even if it cannot be opened for writing."),
    interactive: toggle("i", "Ask before replacing each file."),
    update: toggle("u", "Replace only files that are older than their source."),
    progress: toggle("p", "Show on the terminal how far the copying has come."),
    noClobber: toggle("n", "Leave files that already exist alone."),
    preserve: option(t.list(t.string), null, `What to keep of each source, out of: ${ATTRIBUTES.join(", ")}.`),
    debug: toggle(null, "Like --verbose, and also print the attributes that each copy keeps."),
    all: toggle("a", "Let wildcards match names that start with a dot."),
  },
  effects: "any",
  examples: [
    { about: "Keep a spare copy", code: "'v1' | save notes.txt; cp notes.txt notes.bak; open notes.bak", result: "v1" },
    {
      about: "Copy a whole folder, with its dates",
      code: "mkdir site/css; cp -r --preserve [timestamps] site backup; ls backup | get name",
      result: "[backup/css]",
    },
  ],
  async run(_input, args, call) {
    const { context, task } = call;
    const kept = keptAttributes(args.preserve ?? [], call.spans.preserve);
    const readsThrough = !args.recursive && !args.noDereference;
    const transfers = await planTransfers(args.paths, args.all, call);
    const directory = transfers.find(({ source }) => (readsThrough ? statusOf : linkStatusOf)(source)?.isDirectory());
    if (directory && !args.recursive) {
      const text = `'${directory.source}' is a directory`;
      throw genericError("Cannot copy a directory", directory.span, text, "--recursive copies directories.");
    }
    const bar = args.progress ? new ProgressBar(context, await totalSize(transfers, call)) : undefined;
    const note = args.debug ? ` (keeping ${["contents", ...kept].join(", ")})` : "";
    const report = (source: string, target: string) =>
      call.shell.host.stdout.write(`'${source}' -> '${target}'${note}\n`);
    const copier = new Copier({
      task,
      span: call.site.span,
      kept,
      readsThrough,
      force: args.force,
      usesDefaultMode: args.preserve !== undefined && !kept.has("mode"),
      mayReplace: (source, target) => mayReplace(source, target, args, context),
      onCopy: args.verbose || args.debug ? report : undefined,
      onProgress: (bytes) => bar?.advance(bytes),
    });
    try {
      for (const { source, target } of transfers) await copier.copy(source, target);
    } finally {
      bar?.finish();
    }
    copier.failures.throwIfAny();
    return null;
  },
});

function keptAttributes(names: readonly string[], span: Span): Set<Attribute> {
  const toAttribute = (name: string) => {
    const attribute = ATTRIBUTES.find((known) => known === (name === "link" ? "links" : name));
    if (attribute) return attribute;
    throw incompatibleParameters(`"${name}" is not one of ${ATTRIBUTES.join(", ")}`, span);
  };
  return new Set(names.map(toAttribute));
}

async function totalSize(transfers: readonly Transfer[], call: Call): Promise<number> {
  let total = 0;
  for (const { source } of transfers) total += await apparentSize(source, call.task, "files");
  return total;
}
