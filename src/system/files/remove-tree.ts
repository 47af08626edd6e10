import { lstatSync, readdirSync, rmdirSync, unlinkSync } from "node:fs";
import type { Task } from "../../values/streams/task.ts";

const SLASH = Buffer.from("/");

/** Removes a file, or a directory with all that is in it. A link is removed and never followed. */
export async function removeTree(path: string, task: Task): Promise<void> {
  if (lstatSync(path).isDirectory()) await removeDirectory(Buffer.from(path), task);
  else unlinkSync(path);
}

/** Paths are bytes here, because a name need not be UTF-8. */
async function removeDirectory(directory: Buffer, task: Task): Promise<void> {
  for (const name of readdirSync(directory, "buffer")) {
    await task.pause();
    const path = Buffer.concat([directory, SLASH, name]);
    if (lstatSync(path).isDirectory()) await removeDirectory(path, task);
    else unlinkSync(path);
  }
  rmdirSync(directory);
}
