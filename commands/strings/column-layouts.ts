// Ways to cut the lines of a printed table into cells.
import { displayWidth } from "../../src/terminal/width.ts";

const CLOSERS = new Map(Object.entries({ "(": ")", "[": "]", "{": "}", '"': '"', "'": "'", "`": "`" }));

/** Cuts at white space, except inside quotes and brackets. */
export function wordsOf(line: string): string[] {
  const words: string[] = [];
  const awaited: string[] = [];
  let word = "";
  for (const character of line) {
    const closer = awaited.at(-1);
    if (closer === undefined && /\s/.test(character)) {
      if (word !== "") words.push(word);
      word = "";
      continue;
    }
    word += character;
    const isQuoted = closer !== undefined && CLOSERS.has(closer);
    const opened = CLOSERS.get(character);
    if (character === closer) awaited.pop();
    else if (opened !== undefined && !isQuoted) awaited.push(opened);
  }
  return word === "" ? words : [...words, word];
}

/** Cuts each line where the words of the header start. */
export function cutterBelow(header: string): (line: string) => string[] {
  const starts = Array.from(header.matchAll(/\S+/g), ({ index }) => displayWidth(header.slice(0, index)));
  return (line) => {
    const slots = slotsOf(line);
    return starts.map((start, index) =>
      slots
        .slice(index === 0 ? 0 : start, starts[index + 1])
        .join("")
        .trim(),
    );
  };
}

const SAMPLE_LINES = 128;

/** Cuts each line within the gaps of the first, at the places where most lines are blank. No word is cut in two. */
export function guessedCutter(lines: readonly string[]): (line: string) => string[] {
  const cuts = blankestPlaces(lines.slice(0, SAMPLE_LINES).map((line) => slotsOf(line.trimEnd())));
  return (line) => {
    const slots = slotsOf(line);
    let start = 0;
    return [...cuts, slots.length].map((cut) => {
      let end = Math.max(cut, start);
      while (end < slots.length && slots[end] !== " ") end++;
      const cell = slots.slice(start, end).join("").trim();
      start = end;
      return cell;
    });
  };
}

function blankestPlaces(sample: readonly (readonly string[])[]): number[] {
  const [header] = sample;
  const cuts: number[] = [];
  const needed = Math.min(2, sample.length);
  let best: { place: number; blanks: number } | undefined;
  for (let place = header.findIndex((slot) => slot !== " "); place < header.length; place++) {
    if (header[place] === " ") {
      const blanks = sample.filter((slots) => slots[place] === " ").length;
      if (blanks >= (best?.blanks ?? needed)) best = { place, blanks };
    } else if (best) {
      cuts.push(best.place);
      best = undefined;
    }
  }
  return cuts;
}

/** One entry for each column of the terminal: a wide character is followed by an empty one. */
function slotsOf(line: string): string[] {
  const slots: string[] = [];
  for (const character of line) {
    const width = character < "\x80" ? 1 : displayWidth(character);
    if (width === 0 && slots.length > 0) slots[slots.length - 1] += character;
    else slots.push(character);
    if (width === 2) slots.push("");
  }
  return slots;
}
