import { readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { sortedEntries } from "../system/glob/walk.ts";
import { decodeFileText } from "../system/text-decoding.ts";

/** The files that `--test` runs for a path: a file itself, or the scripts under a folder that hold a test. */
export function testFilesAt(written: string, cwd: string): string[] {
  const isFolder = statSync(resolve(cwd, written), { throwIfNoEntry: false })?.isDirectory();
  return isFolder ? search(written, cwd) : [written];
}

function search(folder: string, cwd: string): string[] {
  return sortedEntries(resolve(cwd, folder)).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.name.startsWith(".") || entry.name === "node_modules") return [];
    if (entry.isDirectory()) return search(path, cwd);
    return entry.name.endsWith(".nu") && mayHoldTests(resolve(cwd, path)) ? [path] : [];
  });
}

/** Other scripts are not even parsed, since their faults are no business of the tests. */
function mayHoldTests(path: string): boolean {
  try {
    return /^\s*@test\b/m.test(decodeFileText(readFileSync(path)) ?? "");
  } catch {
    // Trying to run it will report why it cannot be read.
    return true;
  }
}
