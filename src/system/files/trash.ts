import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, isAbsolute, join } from "node:path";
import type { Context } from "../../runtime/context.ts";
import { expandHome } from "../../runtime/expand-path.ts";
import type { Span } from "../../source/source-file.ts";
import { DateTime } from "../../values/dates/date-time.ts";
import { formatRfc3339 } from "../../values/dates/rfc3339.ts";
import { linkStatusOf } from "../file-status.ts";
import { errorCode } from "../io-error.ts";
import { move } from "./move.ts";

/** Moves a path to the user's trash, with the note by which a freedesktop.org file manager can restore it. */
export async function moveToTrash(path: string, context: Context, span: Span): Promise<void> {
  const trash = trashFolder(context);
  const files = process.platform === "darwin" ? trash : join(trash, "files");
  const notes = join(trash, process.platform === "darwin" ? ".info" : "info");
  for (const folder of [files, notes]) mkdirSync(folder, { recursive: true, mode: 0o700 });
  for (let copy = 1; ; copy++) {
    const name = copy === 1 ? basename(path) : `${basename(path)}.${copy}`;
    const [target, note] = [join(files, name), join(notes, `${name}.trashinfo`)];
    if (linkStatusOf(target) || !claim(note, path)) continue;
    try {
      return await move(path, target, context, span);
    } finally {
      if (!linkStatusOf(target)) rmSync(note);
    }
  }
}

function trashFolder(context: Context): string {
  if (process.platform === "darwin") return expandHome(context, "~/.Trash");
  const data = context.env.text("XDG_DATA_HOME");
  return join(data && isAbsolute(data) ? data : expandHome(context, "~/.local/share"), "Trash");
}

/** Creating the note is what reserves a name in the trash. */
function claim(note: string, path: string): boolean {
  const origin = path.split("/").map(encodeURIComponent).join("/");
  const time = formatRfc3339(DateTime.now()).slice(0, "0000-00-00T00:00:00".length);
  try {
    writeFileSync(note, `[Trash Info]\nPath=${origin}\nDeletionDate=${time}\n`, { flag: "wx" });
    return true;
  } catch (error) {
    if (errorCode(error) === "EEXIST") return false;
    throw error;
  }
}
