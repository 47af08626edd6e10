import type { Context } from "../../runtime/context.ts";
import { EditorScreen } from "../editor/editor-screen.ts";
import { editExternally } from "../editor/external-editor.ts";
import { historyHinter, historyMenu } from "../editor/history-advice.ts";
import { LineEditor } from "../editor/line-editor.ts";
import { TextBuffer } from "../editor/text-buffer.ts";
import { historyOf } from "../history/history.ts";
import type { Terminal } from "../terminal/terminal.ts";

/** Reads text with the shell's own editor, and earlier answers as its history. Ctrl-C gives undefined. */
export async function readWithEditor(
  context: Context,
  terminal: Terminal,
  left: string,
  answers: readonly string[],
): Promise<string | undefined> {
  const history = historyOf(answers);
  const hint = historyHinter(history);
  const buffer = new TextBuffer();
  const editor = new LineEditor(context, buffer, {
    history,
    isCode: false,
    isUnfinished: () => false,
    hint: async (text) => hint(text),
    menu: (name) => (name === "history_menu" ? historyMenu(history, context.settings) : undefined),
  });
  const prompt = { left, right: "", emacs: "", vi_insert: "", vi_normal: "", continuation: "" };
  const screen = new EditorScreen(context, terminal);
  try {
    for (;;) {
      const { kind } = await screen.read(editor, () => prompt, context.task);
      if (kind === "submit" || kind === "cancel" || kind === "end") {
        screen.commit(editor, prompt);
        return kind === "cancel" ? undefined : buffer.text;
      }
      screen.painter.erase();
      if (kind === "open-editor") await editExternally(context, buffer);
    }
  } finally {
    screen.close();
  }
}
