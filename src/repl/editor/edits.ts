import * as to from "./motions.ts";
import { bigWords, type Motion, words } from "./motions.ts";
import type { TextBuffer } from "./text-buffer.ts";

export interface EditArguments {
  readonly value?: string;
  readonly select?: boolean;
}

type Edit = (buffer: TextBuffer, args: EditArguments) => void;
/** A motion that may look for the character in the edit's `value`. */
type Target = (text: string, at: number, value: string) => number;

const target = (motion: Target, buffer: TextBuffer, { value = "" }: EditArguments) =>
  motion(buffer.text, buffer.cursor, value);

function move(motion: Target): Edit {
  return (buffer, args) => buffer.moveTo(target(motion, buffer, args), args.select);
}

function erase(motion: Motion): Edit {
  return (buffer) => {
    const [start, end] = buffer.selection ?? [buffer.cursor, motion(buffer.text, buffer.cursor)];
    buffer.replace(start, end, "", "erasing");
  };
}

function rewrite(motion: Motion, change: (text: string) => string): Edit {
  return (buffer) => {
    const [start, end] = buffer.selection ?? [buffer.cursor, motion(buffer.text, buffer.cursor)];
    buffer.replace(start, end, change(buffer.text.slice(start, end)));
  };
}

function search(forwards: boolean, offset: number): Target {
  return (text, at, character) => {
    const found = to.findCharacter(text, at, character, forwards);
    return found === undefined ? at : found + offset * character.length;
  };
}

export function switchCase(text: string): string {
  const switched = (letter: string) => (letter === letter.toLowerCase() ? letter.toUpperCase() : letter.toLowerCase());
  return [...text].map(switched).join("");
}

export function paste(buffer: TextBuffer, after: boolean): void {
  const { text, cursor, clipboard } = buffer;
  if (!clipboard.isLines) {
    if (after && cursor < to.lineEnd(text, cursor)) buffer.moveTo(to.right(text, cursor));
    buffer.insert(clipboard.text);
    return;
  }
  buffer.moveTo(after ? to.lineEnd(text, cursor) : to.lineStart(text, cursor));
  const separator = text === "" ? "" : "\n";
  buffer.insert(after ? separator + clipboard.text : clipboard.text + separator);
}

/** Cuts whole lines, with one line break. */
export function cutLines(buffer: TextBuffer, from: number, until: number): void {
  const [start, end] = [to.lineStart(buffer.text, from), to.lineEnd(buffer.text, until)];
  buffer.copy(start, end, true);
  if (end < buffer.text.length) buffer.replace(start, end + 1, "");
  else buffer.replace(Math.max(0, start - 1), end, "");
}

export function openLine(buffer: TextBuffer, below: boolean): void {
  buffer.moveTo((below ? to.lineEnd : to.lineStart)(buffer.text, buffer.cursor));
  buffer.insert("\n");
  if (!below) buffer.moveTo(buffer.cursor - 1);
}

function swapCharacters(buffer: TextBuffer): void {
  const { text, cursor } = buffer;
  const middle = buffer.isAtEnd ? to.left(text, cursor) : cursor;
  const [start, end] = [to.left(text, middle), to.right(text, middle)];
  buffer.replace(start, end, text.slice(middle, end) + text.slice(start, middle));
}

function swapWords(buffer: TextBuffer): void {
  const { text, cursor } = buffer;
  const end = bigWords.nextEnd(text, cursor);
  const start = bigWords.previousStart(text, bigWords.previousStart(text, end));
  buffer.replace(start, end, text.slice(start, end).replace(/^(\S+)(\s+)(\S+)/, "$3$2$1"));
}

/** Each of these is an edit with `Cut` before its name, and another with `Copy`. */
const STRETCHES: Record<string, Target> = {
  WordLeft: words.previousStart,
  WordRight: words.nextEnd,
  WordRightToNext: words.nextStart,
  BigWordLeft: bigWords.previousStart,
  BigWordRight: bigWords.nextEnd,
  BigWordRightToNext: bigWords.nextStart,
  FromStart: to.start,
  FromLineStart: to.lineStart,
  FromLineNonBlankStart: to.lineText,
  ToEnd: to.end,
  ToLineEnd: to.lineEnd,
  RightUntil: search(true, 1),
  RightBefore: search(true, 0),
  LeftUntil: search(false, 0),
  LeftBefore: search(false, 1),
};

const clipboardEdits = Object.entries(STRETCHES).flatMap(([name, motion]): [string, Edit][] => [
  [`Cut${name}`, (buffer, args) => buffer.cut(buffer.cursor, target(motion, buffer, args))],
  [`Copy${name}`, (buffer, args) => buffer.copy(buffer.cursor, target(motion, buffer, args))],
]);

const upper = (text: string) => text.toUpperCase();
const lower = (text: string) => text.toLowerCase();
const stay: Motion = (_text, at) => at;

/** What `{edit: NAME}` in a keybinding can name. */
export const EDITS: Readonly<Record<string, Edit>> = {
  MoveLeft: move(to.left),
  MoveRight: move(to.right),
  MoveLineUp: move(to.lineUp),
  MoveLineDown: move(to.lineDown),
  MoveToStart: move(to.start),
  MoveToEnd: move(to.end),
  MoveToLineStart: move(to.lineStart),
  MoveToLineNonBlankStart: move(to.lineText),
  MoveToLineEnd: move(to.lineEnd),
  MoveToPosition: move((_text, _at, value) => Number(value) || 0),
  MoveWordLeft: move(words.previousStart),
  MoveWordRight: move(words.nextEnd),
  MoveWordRightStart: move(words.nextStart),
  MoveWordRightEnd: move(words.lastCharacter),
  MoveBigWordLeft: move(bigWords.previousStart),
  MoveBigWordRightStart: move(bigWords.nextStart),
  MoveBigWordRightEnd: move(bigWords.lastCharacter),
  MoveRightUntil: move(search(true, 0)),
  MoveRightBefore: move(search(true, -1)),
  MoveLeftUntil: move(search(false, 0)),
  MoveLeftBefore: move(search(false, 1)),
  InsertChar: (buffer, { value = "" }) => buffer.type(value),
  InsertString: (buffer, { value = "" }) => buffer.insert(value),
  InsertNewline: (buffer) => buffer.insert("\n"),
  InsertNewlineAbove: (buffer) => openLine(buffer, false),
  InsertNewlineBelow: (buffer) => openLine(buffer, true),
  ReplaceChar: (buffer, { value = "" }) => rewrite(to.right, () => value)(buffer, {}),
  Backspace: erase(to.left),
  Delete: erase(to.right),
  BackspaceWord: erase(words.previousStart),
  DeleteWord: erase(words.nextEnd),
  EraseSelection: erase(stay),
  ClearToLineEnd: erase(to.lineEnd),
  Clear: (buffer) => buffer.replaceAll(""),
  ...Object.fromEntries(clipboardEdits),
  CutChar: (buffer) => buffer.cut(buffer.cursor, to.right(buffer.text, buffer.cursor)),
  CutCharLeft: (buffer) => buffer.cut(buffer.cursor, to.left(buffer.text, buffer.cursor)),
  CutCurrentLine: (buffer) => cutLines(buffer, buffer.cursor, buffer.cursor),
  CopyCurrentLine: (buffer) => {
    buffer.copy(to.lineStart(buffer.text, buffer.cursor), to.lineEnd(buffer.text, buffer.cursor), true);
  },
  CutSelection: (buffer) => buffer.cut(buffer.cursor, buffer.anchor ?? buffer.cursor),
  CopySelection: (buffer) => buffer.copy(buffer.cursor, buffer.anchor ?? buffer.cursor),
  KillLine: (buffer) => {
    const { text, cursor } = buffer;
    buffer.cut(cursor, text[cursor] === "\n" ? cursor + 1 : to.lineEnd(text, cursor));
  },
  Paste: (buffer) => paste(buffer, false),
  PasteCutBufferBefore: (buffer) => paste(buffer, false),
  PasteCutBufferAfter: (buffer) => paste(buffer, true),
  SelectAll: (buffer) => {
    buffer.moveTo(0);
    buffer.moveTo(buffer.text.length, true);
  },
  UppercaseWord: rewrite(words.nextEnd, upper),
  LowercaseWord: rewrite(words.nextEnd, lower),
  UppercaseSelection: rewrite(stay, upper),
  LowercaseSelection: rewrite(stay, lower),
  SwitchcaseSelection: rewrite(stay, switchCase),
  SwitchcaseChar: rewrite(to.right, switchCase),
  CapitalizeChar: rewrite(words.nextEnd, (text) => text.replace(/\S/u, upper)),
  SwapGraphemes: swapCharacters,
  SwapWords: swapWords,
  Undo: (buffer) => buffer.undo(),
  Redo: (buffer) => buffer.redo(),
};
