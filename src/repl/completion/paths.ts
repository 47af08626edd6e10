import { type Dirent, readdirSync } from "node:fs";
import { resolve } from "node:path";
import type { Context } from "../../runtime/context.ts";
import { expandBarePath } from "../../runtime/expand-path.ts";
import { isDirectory } from "../../system/file-status.ts";
import { LsColours } from "../../table/ls-colours.ts";
import { Palette } from "../palette.ts";
import { matching } from "./matching.ts";
import { type Request, wordSpan } from "./request.ts";
import { unquoted } from "./site.ts";
import type { Suggestion } from "./suggestion.ts";

/** Words that the parser would read as something other than a path. */
const NEEDS_QUOTES = /[\s"'`#;|(){}[\]]|^[-$^]|^(true|false|null|[\d.]+)$/;
const GLOB_CHARACTERS = /[*?[]/;

export function completePaths(request: Request, wanted: "any" | "directory" = "any"): Suggestion[] {
  const { context, site, options } = request;
  // A completed directory has its closing quote already, and typing may go on after it.
  const typed = unquoted(site.word.replace(/^(["'`])(.*)\1(.+)$/s, "$1$2$3"));
  const folder = typed === "~" ? "~/" : typed.slice(0, typed.lastIndexOf("/") + 1);
  const name = typed.slice(folder.length);
  const absolute = resolve(context.cwd, expandBarePath(context, folder));
  const isColoured = new Palette(context).isColoured && context.settings.get("completions.use_ls_colors") === true;
  const colours = isColoured ? new LsColours(context.env.text("LS_COLORS")) : undefined;
  const entries = entriesOf(absolute).filter((entry) => name !== "" || !entry.name.startsWith("."));
  return matching(entries, (entry) => entry.name, name, options).flatMap((entry) => {
    const isFolder = entry.isDirectory() || (entry.isSymbolicLink() && isDirectory(resolve(absolute, entry.name)));
    if (wanted === "directory" && !isFolder) return [];
    const label = entry.name + (isFolder ? "/" : "");
    const value = quotePath(context, (folder === "" && label.startsWith("~") ? "./" : folder) + label);
    return {
      ...wordSpan(request),
      value,
      label,
      kind: isFolder ? "directory" : "file",
      // Asking looks the file up, so it is left until the menu shows that page.
      get style() {
        return colours?.sgr(resolve(absolute, entry.name));
      },
    };
  });
}

/** Backticks keep `~` and patterns alive, so a name that looks like a pattern gets real quotes. */
function quotePath(context: Context, path: string): string {
  const hasControls = /[\0-\x1f]/.test(path);
  if (!hasControls && !GLOB_CHARACTERS.test(path) && !path.includes("`")) {
    return NEEDS_QUOTES.test(path) ? `\`${path}\`` : path;
  }
  const literal = expandBarePath(context, path);
  if (!hasControls && !literal.includes("'")) return `'${literal}'`;
  return JSON.stringify(literal).replace(/\\u(00[01][\da-f])/g, "\\u{$1}");
}

export function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
