import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Context } from "../../runtime/context.ts";
import { SourceFile } from "../../source/source-file.ts";
import { attempt } from "../../system/io-error.ts";
import { openInEditor } from "../../system/processes/editor.ts";
import { drive } from "../../values/streams/eventually.ts";
import type { TextBuffer } from "./text-buffer.ts";

/** Lets the user's editor change the text. If the editor fails, the text stays as it was. */
export async function editExternally(context: Context, buffer: TextBuffer): Promise<void> {
  const span = new SourceFile("entry", buffer.text).span();
  const folder = attempt(tmpdir(), span, () => mkdtempSync(join(tmpdir(), "nerite-")));
  const path = join(folder, "entry.nu");
  try {
    attempt(path, span, () => writeFileSync(path, buffer.text === "" ? "" : `${buffer.text}\n`));
    await drive(openInEditor(context, path, span));
    buffer.replaceAll(
      attempt(path, span, () => readFileSync(path, "utf8"))
        .replaceAll("\r\n", "\n")
        .trimEnd(),
    );
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
