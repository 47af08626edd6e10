// Written by hand because readline's decoder knows no mouse, focus or `CSI u` reports, and splits a paste into keys.
import { type Key, key, type Modifiers, type TerminalEvent } from "./events.ts";

const ESCAPE = "\x1b";
const PASTE_START = "\x1b[200~";
const PASTE_END = "\x1b[201~";
const SEQUENCE = /\x1b(?:\[([0-?]*)[ -/]*([@-~])|O([@-~])|\][^\x07\x1b]*(?:\x07|\x1b\\))/y;
const PARTIAL_SEQUENCE = /\x1b(?:\[[ -?]*|O|\]\d[^\x07]*)?$/y;

const CONTROL_KEYS: Record<string, string | undefined> = {
  "\r": "enter",
  // Enter arrives as a line feed when it was typed while a command ran.
  "\n": "enter",
  "\t": "tab",
  "\x7f": "backspace",
  [ESCAPE]: "esc",
};
// biome-ignore format: A table reads better in rows.
const LETTER_KEYS: Record<string, string | undefined> = {
  A: "up", B: "down", C: "right", D: "left", H: "home", F: "end",
  P: "f1", Q: "f2", R: "f3", S: "f4", M: "enter",
};
// biome-ignore format: A table reads better in rows.
const NUMBERED_KEYS: Record<number, string | undefined> = {
  1: "home", 2: "insert", 3: "delete", 4: "end", 5: "pageup", 6: "pagedown", 7: "home", 8: "end",
  11: "f1", 12: "f2", 13: "f3", 14: "f4", 15: "f5", 17: "f6", 18: "f7", 19: "f8", 20: "f9",
  21: "f10", 23: "f11", 24: "f12",
};

/** Turns what a terminal sends into events, however the text is cut into pieces. */
export class Decoder {
  private held = "";

  /** Whether what is held may be the Esc key itself, which only a short silence can tell. */
  get isUndecided(): boolean {
    return this.held !== "" && !this.held.startsWith(PASTE_START);
  }

  /** `afterSilence` says that no more is coming, so a lone Esc is a key. */
  decode(piece: string, afterSilence = false): TerminalEvent[] {
    const text = this.held + piece;
    const events: TerminalEvent[] = [];
    let at = 0;
    while (at < text.length) {
      const read = readEvent(text, at, afterSilence);
      if (!read) break;
      if (read.event) events.push(read.event);
      at = read.end;
    }
    this.held = text.slice(at);
    return events;
  }
}

function readEvent(text: string, at: number, afterSilence: boolean) {
  const found = (event: TerminalEvent | undefined, end: number) => ({ event, end });
  const characterAt = (offset: number) => String.fromCodePoint(text.codePointAt(offset) ?? 0);
  if (text[at] !== ESCAPE) return found(plainKey(characterAt(at)), at + characterAt(at).length);
  if (text.startsWith(PASTE_START, at)) {
    const end = text.indexOf(PASTE_END, at);
    if (end < 0) return undefined;
    const pasted = text.slice(at + PASTE_START.length, end).replace(/\r\n?/g, "\n");
    return found({ kind: "paste", text: pasted }, end + PASTE_END.length);
  }
  SEQUENCE.lastIndex = at;
  const sequence = SEQUENCE.exec(text);
  if (sequence) return found(sequenceEvent(sequence[1] ?? "", sequence[2] ?? sequence[3]), SEQUENCE.lastIndex);
  PARTIAL_SEQUENCE.lastIndex = at;
  if (!afterSilence && PARTIAL_SEQUENCE.test(text)) return undefined;
  if (at + 1 === text.length || text[at + 1] === ESCAPE) return found(key("esc"), at + 1);
  const character = characterAt(at + 1);
  return found({ ...plainKey(character), alt: true }, at + 1 + character.length);
}

function plainKey(character: string): Key {
  const name = CONTROL_KEYS[character];
  if (name) return key(name);
  const code = character.charCodeAt(0);
  if (code >= 0x20) return key(character);
  return key(code === 0 ? " " : String.fromCharCode(code + 0x40).toLowerCase(), { control: true });
}

/** Undefined for a report that is no input, such as a late answer to another program's query. */
function sequenceEvent(parameters: string, final: string | undefined): TerminalEvent | undefined {
  if (final === undefined || /^[?>=]/.test(parameters)) return undefined;
  const numbers = parameters.replace("<", "").split(";");
  const [first, second, third] = numbers.map((number) => Number.parseInt(number, 10));
  if (parameters.startsWith("<")) return mouseEvent(first, second - 1, third - 1, final === "m");
  if (final === "I" || final === "O") return { kind: "focus", gained: final === "I" };
  if (final === "Z") return key("backtab", { shift: true });
  const modifiers = modifiersOf((second || 1) - 1);
  if (final === "u") return codedKey(first, modifiers);
  if (final === "~" && first === 27) return codedKey(third, modifiers);
  const name = final === "~" ? NUMBERED_KEYS[first] : LETTER_KEYS[final];
  return name === undefined ? undefined : key(name, modifiers);
}

function codedKey(codePoint: number, modifiers: Modifiers): Key | undefined {
  if (!(codePoint > 0 && codePoint <= 0x10ffff)) return undefined;
  const character = String.fromCodePoint(codePoint);
  if (character === "\t" && modifiers.shift) return key("backtab", modifiers);
  return key(CONTROL_KEYS[character] ?? character, modifiers);
}

function modifiersOf(bits: number): Modifiers {
  return { shift: (bits & 1) !== 0, alt: (bits & 2) !== 0, control: (bits & 4) !== 0 };
}

function mouseEvent(bits: number, column: number, row: number, released: boolean): TerminalEvent {
  const button = ["Left", "Middle", "Right"][bits & 3];
  let action = `${button}_${released ? "up" : "down"}`;
  if (bits & 32) action = button ? `${button}_drag` : "moved";
  if (bits & 64) action = ["scroll_up", "scroll_down", "scroll_left", "scroll_right"][bits & 3];
  return { kind: "mouse", action, column, row, ...modifiersOf(bits >> 2) };
}
