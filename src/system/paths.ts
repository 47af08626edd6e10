import { resolve } from "node:path";
import type { Context } from "../runtime/context.ts";

/** A script's path as the system needs it. The process's own directory is never used, since shells can share it. */
export function absolutePath(context: Context, path: string): string {
  return resolve(context.cwd, path);
}
