import { accessSync, constants } from "node:fs";
import { delimiter, resolve } from "node:path";
import type { Context } from "../../runtime/context.ts";
import { isList } from "../../values/value.ts";
import { statusOf } from "../file-status.ts";

/** The folders of `$env.PATH`, whether that is a list or text. */
export function searchPath(context: Context): string[] {
  const path = context.env.get("PATH");
  const folders = typeof path === "string" ? path.split(delimiter) : path;
  if (!isList(folders)) return [];
  return folders.filter((folder): folder is string => typeof folder === "string" && folder !== "");
}

export function isExecutable(path: string): boolean {
  if (!statusOf(path)?.isFile()) return false;
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** The absolute path of the program that a name stands for. A name with a slash is not looked for on `PATH`. */
export function findProgram(context: Context, name: string): string | undefined {
  if (name === "") return undefined;
  for (const folder of name.includes("/") ? ["."] : searchPath(context)) {
    const path = resolve(context.cwd, folder, name);
    if (isExecutable(path)) return path;
  }
  return undefined;
}
