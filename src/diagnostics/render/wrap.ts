import { keepColoursAndLinks } from "../../terminal/escapes.ts";
import { displayWidth } from "../../terminal/width.ts";

/** Below this, wrapping would make a message harder to read than letting the terminal fold it. */
const NARROWEST = 10;

const AFTER_SPACES = /(?<= )(?=[^ ])/;
/** After a hyphen between letters or digits, and after a slash that no digit follows. */
const WITHIN_WORD = /(?<=[\p{L}\p{N}]-)(?=[\p{L}\p{N}])|(?<=\/)(?=[\p{L}_.])/u;

/** Text as lines of at most `width` cells, behind one prefix for the first line and another for the rest. */
export function wrapBehind(first: string, others: string, text: string, width: number): string[] {
  const room = Math.max(NARROWEST, width - displayWidth(first));
  const lines = keepColoursAndLinks(text)
    .split("\n")
    .flatMap((paragraph) => wrapParagraph(paragraph, room));
  return lines.map((line, index) => ((index === 0 ? first : others) + line).trimEnd());
}

function wrapParagraph(paragraph: string, room: number): string[] {
  if (displayWidth(paragraph) <= room) return [paragraph];
  const lines = [""];
  let used = 0;
  for (const word of unbreakableParts(paragraph).flatMap((part) => breakWord(part, room))) {
    if (used > 0 && used + displayWidth(word.trimEnd()) > room) {
      lines.push("");
      used = 0;
    }
    lines[lines.length - 1] += word;
    used += displayWidth(word);
  }
  return lines;
}

/** A name in backticks stays whole. */
function unbreakableParts(paragraph: string): string[] {
  return paragraph.split(AFTER_SPACES).flatMap((word) => (word.includes("`") ? word : word.split(WITHIN_WORD)));
}

function breakWord(word: string, room: number): string[] {
  if (displayWidth(word.trimEnd()) <= room) return [word];
  const pieces = [""];
  let used = 0;
  // An escape sequence, and a character with its combining marks, stay whole.
  for (const [unit] of word.matchAll(/\x1b\[[\d;]*m|.\p{M}*/gsu)) {
    const width = displayWidth(unit);
    if (used + width > room && unit !== " ") {
      pieces.push("");
      used = 0;
    }
    pieces[pieces.length - 1] += unit;
    used += width;
  }
  return pieces;
}
