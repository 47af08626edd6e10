import { join, resolve } from "node:path";
import type { Context } from "../runtime/context.ts";
import { expandHome } from "../runtime/expand-path.ts";
import type { Shell } from "../runtime/shell.ts";
import { isDirectory } from "../system/file-status.ts";
import type { Prompt } from "./editor/editor-screen.ts";
import { TextBuffer } from "./editor/text-buffer.ts";
import { HistoryFile } from "./history/history-file.ts";

/** What the interactive shell shares with commands such as `commandline` and `history`. */
export class Session {
  /** Zero when there is no prompt. */
  id = 0;
  keepsHistory = true;
  readonly buffer = new TextBuffer();
  /** The buffer is to be run without waiting for Enter. */
  submitsAtOnce = false;
  /** What `commandline set-prompt` has replaced in the present prompt. */
  promptChanges: Partial<Prompt> = {};
  redraw = () => {};
  private openedHistory: HistoryFile | undefined;

  /** The settings that place and size the history count only when it is first used. */
  history(context: Context): HistoryFile {
    this.openedHistory ??= new HistoryFile(
      this.keepsHistory ? historyPath(context) : undefined,
      Number(context.settings.get("history.max_size")),
      this.id,
    );
    return this.openedHistory;
  }
}

const createSession = () => new Session();

export function sessionOf(shell: Shell): Session {
  return shell.state(createSession);
}

function historyPath(context: Context): string | undefined {
  const constants = context.shell.host.constants();
  const configured = context.settings.get("history.path");
  const usual = constants.get("history-path");
  const isOff = constants.get("history-enabled") === false || context.settings.get("history.max_size") === 0;
  if (isOff || typeof configured !== "string" || typeof usual !== "string") return undefined;
  if (configured === "") return usual;
  const path = resolve(usual, "..", expandHome(context, configured));
  if (isDirectory(path)) return join(path, "history.jsonl");
  // A config that is shared with Nushell names Nushell's own file, which must not get our lines.
  return path.endsWith(".jsonl") ? path : `${path}.jsonl`;
}
