import type { Context } from "./context.ts";

/** Expands what an unquoted path may abbreviate: a leading `~`, and `...` for `../..`. */
export function expandBarePath(context: Context, path: string): string {
  return expandDots(expandHome(context, path));
}

export function expandHome(context: Context, path: string): string {
  if (path !== "~" && !path.startsWith("~/")) return path;
  return (context.env.text("HOME") ?? context.shell.host.constants().get("home-dir")) + path.slice(1);
}

export function expandDots(path: string): string {
  // `./...` is how Go's tools name every package below.
  if (!path.includes("...") || path.includes("://") || path.startsWith("./")) return path;
  const expand = (part: string) => (/^\.{3,}$/.test(part) ? "../".repeat(part.length - 1).slice(0, -1) : part);
  return path.split("/").map(expand).join("/");
}
