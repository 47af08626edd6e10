import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { type Call, defineCommand, incorrectValue, isList, option, optional, t, toggle } from "../../../src/kit.ts";
import { readWithEditor } from "../../../src/repl/widgets/edited-input.ts";
import { readPlainly } from "../../../src/repl/widgets/plain-input.ts";
import { attempt } from "../../../src/system/io-error.ts";
import { absolutePath } from "../../../src/system/paths.ts";
import { interruption, terminalFor } from "./keyboard.ts";

/** How a history file spells a line break within an entry. */
const LINE_BREAK = "<\\n>";

export const input = defineCommand({
  name: "input",
  category: "platform",
  summary: "Ask for a line of text at the terminal.",
  details: "A list of strings as input becomes the history of the line editor that `--reedline` turns on.",
  keywords: ["prompt", "read", "ask"],
  io: ["nothing -> any", "list<string> -> any"],
  takes: "value",
  args: { prompt: optional(t.string, "Text to put before the answer.") },
  flags: {
    bytesUntilAny: option(t.string, "u", "Stop as soon as one of these characters is typed."),
    numchar: option(t.int, "n", "Stop after this many characters."),
    default: option(t.string, "d", "What an empty answer stands for."),
    reedline: toggle(null, "Use the shell's line editor, with its keys, history and several lines."),
    historyFile: option(t.path, null, "A text file that keeps earlier answers. Turns on the line editor."),
    maxHistory: option(t.int, null, "How many earlier answers to keep. Turns on the line editor."),
    suppressOutput: toggle("s", "Hide what is typed, as for a password."),
  },
  examples: [
    { about: "Ask for a name, and offer one", code: 'let name = input "Branch: " --default main' },
    { about: "Wait for a single key", code: 'if (input "Go on? [y/n] " --numchar 1) == y { print "going on" }' },
  ],
  async run(earlier, { prompt = "", numchar, bytesUntilAny = "", suppressOutput, ...flags }, call) {
    if (numchar !== undefined && numchar < 1) throw incorrectValue("must be at least 1", call.spans.numchar);
    const terminal = terminalFor(call);
    const shown = flags.default === undefined || prompt === "" ? prompt : `${prompt} (default: ${flags.default})`;
    const usesEditor = flags.reedline || flags.historyFile !== undefined || flags.maxHistory !== undefined;
    const file = flags.historyFile === undefined ? undefined : absolutePath(call.context, flags.historyFile);
    const limit = flags.maxHistory ?? Number(call.context.settings.get("history.max_size"));
    const newest = (answers: string[]) => answers.slice(Math.max(0, answers.length - limit));
    const history = () => newest([...readAnswers(file, call), ...(isList(earlier) ? earlier.map(String) : [])]);
    const length = numchar ?? Number.POSITIVE_INFINITY;
    const plain = { prompt: shown, isHidden: suppressOutput, stopCharacters: bytesUntilAny, length };
    // A secret never goes through the editor, which would show it and keep it.
    const isEdited = usesEditor && !suppressOutput;
    const answer = await (isEdited
      ? readWithEditor(call.context, terminal, shown, history())
      : readPlainly(terminal, call.task, plain));
    if (answer === undefined) throw interruption();
    if (isEdited && file && answer !== "") {
      const lines = newest([...readAnswers(file, call), answer]).map(
        (kept) => `${kept.replaceAll("\n", LINE_BREAK)}\n`,
      );
      attempt(file, call.spans.historyFile, () => writeFileSync(file, lines.join(""), { mode: 0o600 }));
    }
    return answer === "" ? (flags.default ?? "") : answer;
  },
});

function readAnswers(path: string | undefined, call: Call<"historyFile">): string[] {
  if (path === undefined || !existsSync(path)) return [];
  const lines = attempt(path, call.spans.historyFile, () => readFileSync(path, "utf8")).split(/\r?\n/);
  return lines.filter((line) => line !== "").map((line) => line.replaceAll(LINE_BREAK, "\n"));
}
