import { renameSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Context } from "../../runtime/context.ts";
import type { Span } from "../../source/source-file.ts";
import { Task } from "../../values/streams/task.ts";
import { errorCode } from "../io-error.ts";
import { ATTRIBUTES } from "./attributes.ts";
import { Copier } from "./copier.ts";
import { apparentSize } from "./disk-usage.ts";
import { ProgressBar } from "./progress-bar.ts";
import { randomName } from "./random-name.ts";
import { removeTree } from "./remove-tree.ts";

/** Renames. Between devices it copies beside the target first, so a failure leaves both ends as they were. */
export async function move(source: string, target: string, context: Context, span: Span, showsProgress = false) {
  try {
    return renameSync(source, target);
  } catch (error) {
    if (errorCode(error) !== "EXDEV") throw error;
  }
  const { task } = context;
  const staged = join(dirname(target), `.nerite-${randomName(10)}.tmp`);
  const bar = showsProgress ? new ProgressBar(context, await apparentSize(source, task, "files")) : undefined;
  const copier = new Copier({ task, span, kept: new Set(ATTRIBUTES), onProgress: (bytes) => bar?.advance(bytes) });
  try {
    await copier.copy(source, staged);
    copier.failures.throwIfAny();
    renameSync(staged, target);
  } catch (error) {
    rmSync(staged, { recursive: true, force: true });
    throw error;
  } finally {
    bar?.finish();
  }
  // The move has happened, so this is not to be cancelled half way.
  await removeTree(source, new Task());
}
