import { resolvePlain, type YamlSpec } from "./scalars.ts";

export const FOLD_WIDTH = 80;

const UNPRINTABLE = /[\0-\x1f\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/;
const UNFIT_FOR_BLOCK = /[\0-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]|^[ \t\n]*$/;
const SYNTAX = /^(?:[ :,[\]{}&*!|>'"%@`]|[-?](?: |$)|(?:---|\.\.\.)(?: |$))|#|: |[: ]$/;
/** Words and numbers that some reader, if not ours, would take for another type. */
const LOOKS_TYPED =
  /^(?:|~|\.|null|true|false|[+-]?(?:\.?(?:inf|nan)|0x[\da-f_]+|0o[0-7_]+|0b[01_]+|(?:\d(?:[\d_]*\d)?(?:\.[\d_]*)?|\.\d[\d_]*)(?:e[+-]?\d+)?))$/i;
const ESCAPES: Readonly<Record<string, string>> = {
  "\0": "0",
  "\x07": "a",
  "\b": "b",
  "\t": "t",
  "\n": "n",
  "\v": "v",
  "\f": "f",
  "\r": "r",
  "\x1b": "e",
  "\x85": "N",
  "\u2028": "L",
  "\u2029": "P",
  '"': '"',
  "\\": "\\",
};

export function canBePlain(text: string, spec: YamlSpec): boolean {
  if (SYNTAX.test(text) || LOOKS_TYPED.test(text) || UNPRINTABLE.test(text)) return false;
  return spec === "1.2" || typeof resolvePlain(text, spec) === "string";
}

/** Plain where it would be safe as a key or between brackets, and else quoted. */
export function keyText(name: string, spec: YamlSpec): string {
  return canBePlain(name, spec) && !/[:,[\]{}]|^<<$/.test(name) ? name : doubleQuoted(name);
}

export function doubleQuoted(text: string): string {
  const escaped = (character: string) => {
    const digits = character.charCodeAt(0).toString(16).toUpperCase();
    return `\\${ESCAPES[character] ?? (digits.length > 2 ? `u${digits}` : `x${digits.padStart(2, "0")}`)}`;
  };
  return `"${text.replace(/["\\\0-\x1f\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g, escaped)}"`;
}

/** Undefined if the text needs escapes. */
export function singleQuoted(text: string): string | undefined {
  return UNPRINTABLE.test(text) ? undefined : `'${text.replaceAll("'", "''")}'`;
}

/** Several lines under `|`, or undefined if they need escapes. `step` is how far they are in from their parent. */
export function literalBlock(text: string, margin: string, step: number): string | undefined {
  const startsIndented = /^\n*[ \t]/.test(text);
  if (UNFIT_FOR_BLOCK.test(text) || (startsIndented && step > 9)) return undefined;
  const chomping = text.endsWith("\n\n") ? "+" : text.endsWith("\n") ? "" : "-";
  const lines = chomping === "-" ? text : text.slice(0, -1);
  return `|${startsIndented ? step : ""}${chomping}${margin}${lines.replaceAll("\n", margin)}`;
}

/** One long line under `>-`, broken at spaces until a word is too long for that. */
export function foldedBlock(text: string, margin: string): string {
  let folded = ">-";
  let start = 0;
  for (let counted = 0; counted + FOLD_WIDTH < text.length; counted += FOLD_WIDTH + 1) {
    let word = counted + FOLD_WIDTH;
    while (word >= counted && word > start && (text[word] === " " || text[word - 1] !== " ")) word--;
    if (word < counted || word === start) break;
    folded += margin + text.slice(start, word - 1);
    start = word;
  }
  return folded + margin + text.slice(start);
}
