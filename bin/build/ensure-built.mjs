// Builds when there is no bundle, or when a source file is newer than it.
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url));
const modified = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
const filesIn = (folder) => readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name));

const built = modified("dist/import-module.cjs");
if (["src", "commands"].flatMap(filesIn).some((path) => modified(path) > built)) {
  await import("./ensure-dependencies.mjs");
  await import("./bundle.mjs");
}
