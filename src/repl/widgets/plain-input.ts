import { displayWidth, visibleCharacters } from "../../terminal/width.ts";
import type { Task } from "../../values/streams/task.ts";
import { chordOf, typedText } from "../terminal/events.ts";
import { oneLine } from "../terminal/layout.ts";
import type { Terminal } from "../terminal/terminal.ts";

interface PlainInputOptions {
  readonly prompt: string;
  readonly isHidden: boolean;
  /** The text ends at any of these, which is not kept. */
  readonly stopCharacters: string;
  /** The text ends when it has this many characters. */
  readonly length: number;
}

/** Reads a line where the cursor stands, so that a prompt which was printed earlier stays. Ctrl-C gives undefined. */
export function readPlainly(terminal: Terminal, task: Task, options: PlainInputOptions): Promise<string | undefined> {
  const echo = (text: string) => terminal.write(options.isHidden ? "" : text);
  return terminal.use([], async () => {
    let text = "";
    terminal.write(options.prompt);
    while ([...text].length < options.length) {
      const event = await terminal.next(task);
      if (event.kind === "closed") return undefined;
      if (event.kind !== "key") continue;
      const chord = chordOf(event);
      const character = chord === "tab" ? "\t" : (typedText(event) ?? "");
      if (chord === "control+c") return undefined;
      if (chord === "enter" || chord === "control+d") break;
      if (character !== "" && options.stopCharacters.includes(character)) break;
      const kept = leftBy(chord, text);
      echo("\b \b".repeat(displayWidth(oneLine(text.slice(kept.length)))) + oneLine(character));
      text = kept + character;
    }
    echo("\r\n");
    return text;
  });
}

/** What remains of the text after a key that may erase. */
function leftBy(chord: string, text: string): string {
  if (chord === "backspace" || chord === "control+h") return visibleCharacters(text).slice(0, -1).join("");
  if (chord === "control+w") return text.replace(/\S*\s*$/, "");
  return chord === "control+u" ? "" : text;
}
