import { resolve } from "node:path";
import type { Context } from "../runtime/context.ts";
import { expandBarePath } from "../runtime/expand-path.ts";
import { isDirectory } from "../system/file-status.ts";

/** The directory that an entry changes to, if it is nothing but a directory's name. */
export function bareDirectory(context: Context, entry: string): string | undefined {
  const name = entry.trim().replace(/^(["'`])(.*)\1$/, "$2");
  if (name === "-") return name;
  const looksLikePath = /^[.~/]|\/$/.test(name) || context.settings.get("auto_cd_implicit") === true;
  const path = resolve(context.cwd, expandBarePath(context, name));
  return name !== "" && looksLikePath && isDirectory(path) ? path : undefined;
}

/** The working directory, with `~` for the home directory. */
export function shortDirectory({ cwd, env }: Context): string {
  const home = env.text("HOME")?.replace(/\/$/, "");
  return home && `${cwd}/`.startsWith(`${home}/`) ? `~${cwd.slice(home.length)}` : cwd;
}
