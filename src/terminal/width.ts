import { eastAsianWidth } from "get-east-asian-width";
import { stripAnsi } from "./escapes.ts";

const PRINTABLE_ASCII = /^[ -~]*$/;
/** Characters whose width depends on their neighbours: marks, joiners, skin tones, flags and Hangul jamo. */
const JOINING = /[\p{M}\p{Cf}\p{Emoji_Modifier}\p{Regional_Indicator}\u1100-\u11ff]/u;

let clusterWidth: ((text: string) => number) | undefined;
let segmenter: Intl.Segmenter | undefined;

/** Whether every character of the text takes exactly one column, so that `length` and `slice` can lay it out. */
export function isPrintableAscii(text: string): boolean {
  return PRINTABLE_ASCII.test(text);
}

/** The columns that one line of text takes on a terminal. Escape sequences and control characters take none. */
export function displayWidth(text: string): number {
  if (PRINTABLE_ASCII.test(text)) return text.length;
  const visible = text.includes("\x1b") ? stripAnsi(text) : text;
  let width = 0;
  for (let index = 0; index < visible.length; index++) {
    const code = visible.codePointAt(index) as number;
    if (code > 0xffff) index++;
    if (code < 0x300) width += code < 0x20 || (code >= 0x7f && code < 0xa0) ? 0 : 1;
    else if (isBoxDrawing(code)) width++;
    else if (JOINING.test(String.fromCodePoint(code))) return widthOfClusters(visible);
    else width += eastAsianWidth(code);
  }
  return width;
}

/** The characters of a text as a reader sees them: a letter keeps its accents, and an emoji its parts. */
export function visibleCharacters(text: string): string[] {
  if (PRINTABLE_ASCII.test(text) || !JOINING.test(text)) return [...text];
  segmenter ??= new Intl.Segmenter();
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

function isBoxDrawing(code: number): boolean {
  return code >= 0x2500 && code < 0x25a0;
}

function widthOfClusters(text: string): number {
  // Required and not imported, because its emoji patterns take tens of milliseconds to build.
  clusterWidth ??= (require("string-width") as typeof import("string-width")).default;
  return clusterWidth(text);
}
