const SLOTS = 4096;
/** A longer slice is a view, which would keep its whole text alive from here. */
const MAX_LENGTH = 12;

const recent = new Array<string>(SLOTS).fill("");

/**
 * `text.slice(start, end)`, but a short text that was seen lately is given again. Data repeats itself, so a table
 * that is kept takes less memory, and far less work to collect garbage around.
 */
export function pooledSlice(text: string, start: number, end: number): string {
  const length = end - start;
  if (length < 2 || length > MAX_LENGTH) return text.slice(start, end);
  const hash = length + text.charCodeAt(start) * 31 + text.charCodeAt(start + (length >> 1)) * 257;
  const slot = (hash + text.charCodeAt(end - 1) * 1021) & (SLOTS - 1);
  const known = recent[slot];
  if (known.length === length) {
    let at = length - 1;
    while (at >= 0 && known.charCodeAt(at) === text.charCodeAt(start + at)) at--;
    if (at < 0) return known;
  }
  recent[slot] = text.slice(start, end);
  return recent[slot];
}
