// What `cp` and `mv` share: reading their paths, and deciding whether a target may be replaced.
import { basename, dirname, join, resolve } from "node:path";
import { genericError } from "../../diagnostics/common-errors.ts";
import type { Call } from "../../runtime/call.ts";
import type { Context } from "../../runtime/context.ts";
import type { Span } from "../../source/source-file.ts";
import type { Glob } from "../../values/scalars.ts";
import { isDirectory, isWithin, linkStatusOf, physicalPath, statusOf } from "../file-status.ts";
import { expandGlob, isPattern, spelledPath } from "../glob/expand.ts";
import { notFound } from "../io-error.ts";
import { confirm } from "./confirm.ts";

export interface Transfer {
  readonly source: string;
  readonly target: string;
  /** The argument that named the source. */
  readonly span: Span;
}

/** Pairs each source with its target. Whatever is wrong with the arguments is found before any file is touched. */
export async function planTransfers(paths: readonly Glob[], hidden: boolean, call: Call): Promise<Transfer[]> {
  const { context } = call;
  if (paths.length === 0) throw genericError("Missing file operand", call.head, "needs a source and a destination");
  if (paths.length === 1) throw genericError("Missing destination path", call.restSpan(0), "needs a destination too");
  const sources = new Map<string, Span>();
  for (const [index, glob] of paths.slice(0, -1).entries()) {
    const span = call.restSpan(index);
    const matches = await expandGlob(context, glob, span, { hidden }).collect();
    if (matches.length === 0 && isPattern(glob)) throw notFound(glob.pattern, span, "file");
    if (matches.length === 0) throw notFound(glob.pattern && resolve(context.cwd, spelledPath(context, glob)), span);
    for (const match of matches) sources.set(match, span);
  }
  const spelled = spelledPath(context, paths[paths.length - 1]);
  const destination = resolve(context.cwd, spelled);
  const destinationSpan = call.restSpan(paths.length - 1);
  if (spelled === "") throw notFound("", destinationSpan);
  const goesInside = isDirectory(destination);
  const [firstSource] = sources.keys();
  if (!goesInside && (sources.size > 1 || (spelled.endsWith("/") && !isDirectory(firstSource)))) {
    throw genericError("Destination is not a directory", destinationSpan, `'${destination}' is not a directory`);
  }
  const transfers = [...sources].map(([source, span]) => {
    return { source, target: goesInside ? join(destination, basename(source)) : destination, span };
  });
  checkTransfers(transfers, call.site.name);
  return transfers;
}

function checkTransfers(transfers: readonly Transfer[], command: string): void {
  const sourceOf = new Map<string, string>();
  for (const { source, target, span } of transfers) {
    const isTree = linkStatusOf(source)?.isDirectory();
    if (isTree && isWithin(join(physicalPath(dirname(target)), basename(target)), physicalPath(source))) {
      throw genericError("Destination is inside the source", span, `'${source}' cannot go into itself`);
    }
    const rival = sourceOf.get(target);
    // Copied directories are merged, so they can share a target.
    if (rival !== undefined && !(isTree && command === "cp")) {
      throw genericError("Two sources have the same name", span, `'${source}' would replace '${rival}' at '${target}'`);
    }
    sourceOf.set(target, source);
  }
}

interface ReplaceRules {
  readonly noClobber: boolean;
  readonly update: boolean;
  readonly interactive: boolean;
}

/** Whether a target that exists is to be replaced. */
export async function mayReplace(source: string, target: string, rules: ReplaceRules, context: Context) {
  const modified = (path: string) => (statusOf(path) ?? linkStatusOf(path))?.mtimeMs ?? 0;
  if (rules.noClobber || (rules.update && modified(source) <= modified(target))) return false;
  return !rules.interactive || confirm(context, `Overwrite '${target}'?`);
}
