import { extname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Context } from "../runtime/context.ts";
import { isDirectory } from "../system/file-status.ts";
import { hyperlink, stripAnsi } from "../terminal/escapes.ts";
import { paint } from "../terminal/style.ts";
import { Rec } from "../values/record.ts";
import type { List, Value } from "../values/value.ts";
import { LsColours } from "./ls-colours.ts";

/** Nerd Font symbols. */
const FOLDER_ICON = "\uf115";
const UNKNOWN_ICON = "*";
const ICONS: readonly (readonly [icon: string, extensions: string])[] = [
  ["\u{f0219}", "txt log"],
  ["\uf48a", "md markdown"],
  ["\ue68b", "rs"],
  ["\ue606", "py"],
  ["\ue60c", "js mjs cjs"],
  ["\ue628", "ts tsx"],
  ["\ue627", "go"],
  ["\ue61e", "c h"],
  ["\ue61d", "cpp cc hpp"],
  ["\ue738", "java"],
  ["\ue791", "rb"],
  ["\ue795", "sh bash zsh fish nu"],
  ["\ue736", "html htm"],
  ["\ue749", "css"],
  ["\ue60b", "json jsonl nuon"],
  ["\ue615", "toml yaml yml ini conf kdl"],
  ["\ue64a", "csv tsv"],
  ["\ue706", "db sqlite sql"],
  ["\ueaeb", "pdf"],
  ["\ue60d", "png jpg jpeg gif webp svg ico"],
  ["\uf001", "mp3 flac ogg wav"],
  ["\ue69f", "mp4 mkv mov webm"],
  ["\uf410", "zip gz tgz tar xz bz2 zst 7z"],
  ["\ue672", "lock"],
];

interface FileNameLook {
  readonly colours: boolean;
  readonly links: boolean;
  /** What stands between an icon and its name. Undefined for no icons. */
  readonly iconGap: string | undefined;
}

/** Gives the name of a file its colour, its link and its icon. */
export function fileNameDecorator(context: Context, look: FileNameLook): (name: string) => string {
  const colours = look.colours ? new LsColours(context.env.text("LS_COLORS")) : undefined;
  return (name) => {
    const path = resolve(context.cwd, stripAnsi(name));
    const linked = look.links ? hyperlink(pathToFileURL(path).href, name) : name;
    return (look.iconGap === undefined ? "" : iconOf(path) + look.iconGap) + paint(colours?.sgr(path) ?? "", linked);
  };
}

/** Decorates the cells that a table's metadata names as paths. Undefined when there is nothing to add. */
export function decoratePathColumns(
  context: Context,
  columns: List,
  hasColour: boolean,
  icons: boolean,
): ((row: Value) => Value) | undefined {
  if (columns.length === 0 || !(hasColour || icons)) return undefined;
  const isOn = (setting: string) => hasColour && context.settings.get(setting) === true;
  // Over ssh, a link would name a file on the wrong machine.
  const isRemote = context.env.get("SSH_CONNECTION") !== undefined;
  const links = isOn("ls.clickable_links") && isOn("shell_integration.osc8") && !isRemote;
  const iconGap = icons ? "  " : undefined;
  const decorate = fileNameDecorator(context, { colours: isOn("ls.use_ls_colors"), links, iconGap });
  const decorateCell = (cell: Value, name: string) =>
    typeof cell === "string" && columns.includes(name) ? decorate(cell) : cell;
  return (row) => (row instanceof Rec ? row.mapCells(decorateCell) : row);
}

function iconOf(path: string): string {
  if (isDirectory(path)) return FOLDER_ICON;
  const extension = extname(path).slice(1).toLowerCase();
  return ICONS.find(([, extensions]) => extensions.split(" ").includes(extension))?.[0] ?? UNKNOWN_ICON;
}
