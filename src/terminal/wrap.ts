import { isColourEscape, LINK_END, splitEscapes } from "./escapes.ts";
import { RESET } from "./style.ts";
import { displayWidth, isPrintableAscii, visibleCharacters } from "./width.ts";

/** One visible character with the escape sequences before it. */
interface Glyph {
  readonly text: string;
  readonly width: number;
  readonly isSpace: boolean;
}

/** Stands in for a wide character where there is only one column. */
const REPLACEMENT = "\ufffd";

/**
 * Breaks a text into lines of at most `width` columns. A space is kept like any other character, so it may start
 * a line. Colours and links run on across the breaks; `closeEachLine` makes the lines stand alone.
 */
export function wrapText(text: string, width: number, keepWords: boolean): string[] {
  if (!keepWords) return text.split("\n").flatMap((line) => breakUp(line, width, false));
  // As in Nushell, a line feed counts as one more letter in finding the breaks.
  return breakUp(text, width, true).flatMap((line) => line.split("\n"));
}

function breakUp(line: string, width: number, keepWords: boolean): string[] {
  if (isPrintableAscii(line)) return wrapAscii(line, width, keepWords);
  const glyphs = glyphsOf(line);
  const lines: string[] = [];
  let current = "";
  let used = 0;
  glyphs.forEach((glyph, index) => {
    const startsWord = keepWords && !glyph.isSpace && glyphs[index - 1]?.isSpace;
    const wordWidth = startsWord ? widthOfWord(glyphs, index) : 0;
    const needed = wordWidth <= width ? Math.max(wordWidth, glyph.width) : glyph.width;
    if (used > 0 && used + needed > width) {
      lines.push(current);
      current = "";
      used = 0;
    }
    current += glyph.width > width ? REPLACEMENT : glyph.text;
    used += Math.min(glyph.width, width);
  });
  lines.push(current);
  return lines;
}

function wrapAscii(line: string, width: number, keepWords: boolean): string[] {
  const lines: string[] = [];
  let start = 0;
  while (line.length - start > width) {
    const end = keepWords ? breakBeforeWord(line, start, width) : start + width;
    lines.push(line.slice(start, end));
    start = end;
  }
  lines.push(line.slice(start));
  return lines;
}

/** Where a full line ends: before the word that crosses its edge, unless that word fits on no line. */
function breakBeforeWord(line: string, start: number, width: number): number {
  const edge = start + width;
  if (line[edge] === " ") return edge;
  const wordStart = start + line.slice(start, edge).lastIndexOf(" ") + 1;
  const fitsOnALine = line.length - wordStart <= width || line.slice(edge, wordStart + width + 1).includes(" ");
  return wordStart > start && fitsOnALine ? wordStart : edge;
}

function widthOfWord(glyphs: readonly Glyph[], start: number): number {
  let width = 0;
  for (let index = start; index < glyphs.length && !glyphs[index].isSpace; index++) width += glyphs[index].width;
  return width;
}

/** The start of one line, at most `width` columns of it. Its escape sequences all stay, so colours still end. */
export function cutLine(line: string, width: number): string {
  if (isPrintableAscii(line)) return line.slice(0, width);
  let used = 0;
  const cutText = (text: string) => {
    let kept = "";
    for (const character of used < width ? visibleCharacters(text) : []) {
      const room = width - used;
      used += displayWidth(character);
      if (used > width) return room > 0 ? kept + REPLACEMENT : kept;
      kept += character;
    }
    return kept;
  };
  return splitEscapes(line)
    .map((part, index) => (index % 2 === 0 ? cutText(part) : part))
    .join("");
}

/** Ends the colours and links that are open at the end of each line, and opens them again on the next. */
export function closeEachLine(lines: readonly string[]): string[] {
  let colours = "";
  let link = "";
  return lines.map((line) => {
    const opening = colours + link;
    const parts = splitEscapes(line);
    for (let index = 1; index < parts.length; index += 2) {
      const sequence = parts[index];
      if (!isColourEscape(sequence)) link = /;(\x07|\x1b\\)$/.test(sequence) ? "" : sequence;
      else colours = /^\x1b\[0*m$/.test(sequence) ? "" : colours.replace(sequence, "") + sequence;
    }
    return opening + line + (link && LINK_END) + (colours && RESET);
  });
}

function glyphsOf(line: string): Glyph[] {
  const glyphs: Glyph[] = [];
  let escapes = "";
  splitEscapes(line).forEach((part, index) => {
    if (index % 2 === 1) escapes += part;
    for (const character of index % 2 === 0 ? visibleCharacters(part) : []) {
      const width = character === "\n" ? 1 : displayWidth(character);
      glyphs.push({ text: escapes + character, width, isSpace: character === " " });
      escapes = "";
    }
  });
  if (escapes) glyphs.push({ text: escapes, width: 0, isSpace: false });
  return glyphs;
}
