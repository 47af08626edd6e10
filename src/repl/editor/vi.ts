import type { Action } from "./actions.ts";
import { cutLines, openLine, paste, switchCase } from "./edits.ts";
import * as to from "./motions.ts";
import { bigWords, type Motion, words } from "./motions.ts";
import type { TextBuffer } from "./text-buffer.ts";

/** A count, an operator with its own count, and a motion or command. */
const COMMAND = /^([1-9]\d*)?(?:([dcy])([1-9]\d*)?)?(.*)$/su;
const LARGEST_COUNT = 10_000;

const MOTIONS: Readonly<Record<string, Motion | undefined>> = {
  h: (text, at) => Math.max(to.left(text, at), to.lineStart(text, at)),
  l: (text, at) => Math.min(to.right(text, at), to.lineEnd(text, at)),
  " ": to.right,
  j: to.lineDown,
  k: to.lineUp,
  w: words.nextStart,
  W: bigWords.nextStart,
  b: words.previousStart,
  B: bigWords.previousStart,
  e: words.lastCharacter,
  E: bigWords.lastCharacter,
  0: to.lineStart,
  "^": to.lineText,
  $: to.lineEnd,
  gg: to.start,
  G: (text) => to.lineStart(text, text.length),
  "%": (text, at) => to.matchingBracket(text, at) ?? at,
};
// biome-ignore format: A table reads better in rows.
const SHORTHANDS: Readonly<Record<string, string | undefined>> = {
  x: "dl", X: "dh", s: "cl", S: "cc", C: "c$", D: "d$", Y: "yy",
};
/** Where each way into insert mode puts the cursor. */
// biome-ignore format: A table reads better in rows.
const INSERTIONS: Readonly<Record<string, Motion | undefined>> = {
  i: (_text: string, at: number) => at, a: MOTIONS.l, I: to.lineText, A: to.lineEnd,
};
/** These keys reach beyond the text: into the history, or its hint. */
const ACTIONS: Readonly<Record<string, Action | undefined>> = {
  j: { until: [{ send: "MenuDown" }, { send: "Down" }] },
  k: { until: [{ send: "MenuUp" }, { send: "Up" }] },
  "/": { send: "SearchHistory" },
  "?": { send: "SearchHistory" },
};
const PAIRS = ["()b", "[]", "{}B", "<>", '""', "''", "``"];

interface Stretch {
  readonly start: number;
  readonly end: number;
  readonly isLines?: boolean;
}

/** The modes of vi, and the commands that are typed outside insert mode. */
export class Vi {
  mode: "insert" | "normal" | "visual" = "insert";
  private readonly buffer: TextBuffer;
  private pending = "";
  private lastFind = "";
  private lastChange = { keys: "", typed: "" };
  private insertionStart: number | undefined;

  constructor(buffer: TextBuffer) {
    this.buffer = buffer;
  }

  escape(): void {
    const { buffer, insertionStart } = this;
    if (insertionStart !== undefined) this.lastChange.typed = buffer.text.slice(insertionStart, buffer.cursor);
    const backwards = this.mode === "insert" ? MOTIONS.h : undefined;
    buffer.moveTo(backwards?.(buffer.text, buffer.cursor) ?? buffer.cursor);
    this.mode = "normal";
    this.pending = "";
    this.insertionStart = undefined;
  }

  changeMode(name: string): boolean {
    this.escape();
    if (name === "insert") this.run("a");
    if (name === "visual") this.run("v");
    return true;
  }

  /** Outside insert mode the cursor is on a character, never after the last. */
  settle(): void {
    const { text, cursor } = this.buffer;
    if (this.mode !== "normal" || cursor !== to.lineEnd(text, cursor) || cursor === to.lineStart(text, cursor)) return;
    this.buffer.cursor = to.left(text, cursor);
  }

  /** The selection as it is shown, which takes in the character under the cursor. */
  get selection(): readonly [number, number] | undefined {
    const { selection, text } = this.buffer;
    return selection && this.mode === "visual" ? [selection[0], to.right(text, selection[1])] : selection;
  }

  /** Takes one character of a command. What the text alone cannot do is handed back. */
  type(character: string): Action | undefined {
    const keys = this.pending + character;
    this.pending = "";
    if (this.mode === "normal" && ACTIONS[keys]) return ACTIONS[keys];
    if (keys === ".") this.repeat();
    else if (!this.run(keys)) this.pending = keys;
    return undefined;
  }

  private repeat(): void {
    const { keys, typed } = this.lastChange;
    this.run(keys);
    if (this.mode !== "insert") return;
    this.buffer.insert(typed, "typing");
    this.escape();
  }

  /** False when the keys are only the start of a command. */
  private run(keys: string): boolean {
    const [, outer, operator, inner, rest] = COMMAND.exec(keys) as RegExpExecArray;
    const isVisual = this.mode === "visual";
    if (isVisual && this.actOnSelection(operator ?? rest)) return true;
    if (rest === "" || /^[fFtTrg]$/.test(rest) || ((operator || isVisual) && /^[ia]$/.test(rest))) return false;
    if (!operator && SHORTHANDS[rest]) return this.run((outer ?? "") + SHORTHANDS[rest]);
    const count = Math.min(Number(outer ?? 1) * Number(inner ?? 1), LARGEST_COUNT);
    const before = this.buffer.text;
    if (operator) this.operate(operator, this.stretchOf(rest, count, operator));
    else if (isVisual && /^[ia]./.test(rest)) this.select(this.textObject(rest));
    else this.command(rest, count);
    if (this.mode === "insert") this.insertionStart = this.buffer.cursor;
    const isChange = this.mode === "insert" || (this.buffer.text !== before && !/^[uU]$/.test(rest));
    if (isChange) this.lastChange = { keys, typed: "" };
    return true;
  }

  private command(name: string, count: number): void {
    const { buffer } = this;
    const { text, cursor } = buffer;
    const destination = this.destinationOf(name, count);
    if (destination !== undefined) {
      buffer.moveTo(destination, this.mode === "visual");
    } else if (INSERTIONS[name] || name === "o" || name === "O") {
      buffer.moveTo(INSERTIONS[name]?.(text, cursor) ?? cursor);
      if (!INSERTIONS[name]) openLine(buffer, name === "o");
      this.mode = "insert";
    } else if (name === "v") {
      this.mode = "visual";
      buffer.moveTo(cursor, true);
    } else if (name === "~" || name.startsWith("r")) {
      const old = text.slice(cursor, this.destinationOf("l", count));
      buffer.replace(
        cursor,
        cursor + old.length,
        name === "~" ? switchCase(old) : old.replace(/./gu, () => name.slice(1)),
      );
      if (name !== "~" && old !== "") buffer.moveTo(to.left(buffer.text, buffer.cursor));
    } else if (name === "p" || name === "P") {
      for (let done = 0; done < count; done++) paste(buffer, name === "p" && done === 0);
      buffer.moveTo(to.left(buffer.text, buffer.cursor));
    } else if (name === "u" || name === "U") {
      for (let done = 0; done < count; done++) buffer[name === "u" ? "undo" : "redo"]();
    }
  }

  private actOnSelection(name: string): boolean {
    const [start, end] = this.selection ?? [0, 0];
    if (!/^[dxcsy~v]$/.test(name)) return false;
    this.mode = "normal";
    this.buffer.moveTo(name === "v" ? this.buffer.cursor : start);
    if (name === "~") this.buffer.replace(start, end, switchCase(this.buffer.text.slice(start, end)));
    else if (name !== "v") this.operate({ x: "d", s: "c" }[name] ?? name, { start, end });
    return true;
  }

  private select(stretch: Stretch | undefined): void {
    if (!stretch) return;
    this.buffer.moveTo(stretch.start);
    this.buffer.moveTo(to.left(this.buffer.text, stretch.end), true);
  }

  private operate(operator: string, stretch: Stretch | undefined): void {
    if (!stretch) return;
    const { buffer } = this;
    const { start, end, isLines } = stretch;
    buffer.copy(start, end, isLines);
    if (operator === "y") buffer.moveTo(isLines ? buffer.cursor : start);
    else if (operator === "d" && isLines) cutLines(buffer, start, end);
    else buffer.replace(start, end, "", operator === "c" ? "typing" : undefined);
    if (operator === "c") this.mode = "insert";
  }

  private stretchOf(name: string, count: number, operator: string): Stretch | undefined {
    const { text, cursor } = this.buffer;
    if (/^[ia]./.test(name)) return this.textObject(name);
    if (operator === "c" && /^[wW]$/.test(name) && /\S/.test(text[cursor] ?? "")) {
      return { start: cursor, end: this.repeated((name === "w" ? words : bigWords).nextEnd, count) };
    }
    const destination = name === operator ? this.repeated(to.lineDown, count - 1) : this.destinationOf(name, count);
    if (destination === undefined) return undefined;
    const [start, end] = [Math.min(cursor, destination), Math.max(cursor, destination)];
    if (name === operator || /^(j|k|G|gg)$/.test(name)) {
      return { start: to.lineStart(text, start), end: to.lineEnd(text, end), isLines: true };
    }
    const takesLast = name === "%" || (/^[eEft;,]/.test(name) && destination >= cursor);
    return { start, end: takesLast ? to.right(text, end) : end };
  }

  private textObject([extent, kind]: string): Stretch | undefined {
    const { text, cursor } = this.buffer;
    if (kind === "w" || kind === "W") {
      const word = (kind === "w" ? words : bigWords).around(text, cursor);
      const blanks = word && extent === "a" ? text.slice(word[1]).search(/[^ \t]|$/) : 0;
      return word && { start: word[0], end: word[1] + blanks };
    }
    const brackets = PAIRS.find((names) => names.includes(kind));
    const pair = brackets === undefined ? undefined : to.enclosingPair(text, cursor, brackets[0], brackets[1]);
    return pair && (extent === "a" ? { start: pair[0], end: pair[1] + 1 } : { start: pair[0] + 1, end: pair[1] });
  }

  private destinationOf(name: string, count: number): number | undefined {
    if (MOTIONS[name]) return this.repeated(MOTIONS[name], count);
    if (/^[fFtT]./.test(name)) this.lastFind = name;
    else if (!/^[;,]$/.test(name) || this.lastFind === "") return undefined;
    const { text, cursor } = this.buffer;
    const forwards = /^[ft]/.test(this.lastFind) !== (name === ",");
    let found: number | undefined = cursor;
    for (let done = 0; done < count && found !== undefined; done++) {
      found = to.findCharacter(text, found, this.lastFind.slice(1), forwards);
    }
    if (found === undefined || /^[fF]/.test(this.lastFind)) return found;
    return (forwards ? to.left : to.right)(text, found);
  }

  private repeated(motion: Motion, count: number): number {
    let at = this.buffer.cursor;
    for (let done = 0; done < count; done++) at = motion(this.buffer.text, at);
    return at;
  }
}
