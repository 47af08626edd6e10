const NON_ASCII = /[^\0-\x7f]/;

/** In such a text, bytes, characters and UTF-16 units all count alike. */
export function isAscii(text: string): boolean {
  return !NON_ASCII.test(text);
}

/** A form in which texts that differ only in letter case are equal, so that "ß" meets "SS". */
export function foldCase(text: string): string {
  const lower = text.toLowerCase();
  return isAscii(lower) ? lower : lower.toUpperCase().toLowerCase().replaceAll("ς", "σ");
}

export function byteLength(text: string): number {
  // On a short text, a loop beats a call into Node.
  if (text.length > 24) return Buffer.byteLength(text);
  for (let index = 0; index < text.length; index++) if (text.charCodeAt(index) > 0x7f) return Buffer.byteLength(text);
  return text.length;
}

export function codePointCount(text: string): number {
  let count = text.length;
  if (isAscii(text)) return count;
  for (let index = 0; index < text.length; index++) if ((text.codePointAt(index) ?? 0) > 0xffff) count--;
  return count;
}

let segmenter: Intl.Segmenter | undefined;
/** The segmenter slows down with the length of its text, so it gets a piece at a time. */
const PIECE_LENGTH = 256;

/** The characters of a text as a reader sees them. */
export function graphemes(text: string): string[] {
  if (isAscii(text)) return text.match(/\r\n|./gs) ?? [];
  segmenter ??= new Intl.Segmenter();
  const found: string[] = [];
  let size = PIECE_LENGTH;
  for (let start = 0; start < text.length; ) {
    const clusters = Array.from(segmenter.segment(text.slice(start, start + size)), ({ segment }) => segment);
    // The cut may have split the last cluster, and with half a surrogate pair ended the one before it.
    const whole = start + size < text.length ? clusters.slice(0, -2) : clusters;
    size = whole.length === 0 ? size * 2 : PIECE_LENGTH;
    for (const cluster of whole) {
      found.push(cluster);
      start += cluster.length;
    }
  }
  return found;
}

/** The text as a JavaScript regex matches it literally. */
export function quoteForRegex(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
}
