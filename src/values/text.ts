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
