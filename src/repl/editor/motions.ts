import { visibleCharacters } from "../../terminal/width.ts";

/** Where a movement from an offset ends. */
export type Motion = (text: string, at: number) => number;

/** Longer than any character as a reader sees it, such as a family emoji. */
const LONGEST_CHARACTER = 64;

export const left: Motion = (text, at) => {
  return at - (visibleCharacters(text.slice(Math.max(0, at - LONGEST_CHARACTER), at)).at(-1)?.length ?? 0);
};
export const right: Motion = (text, at) => {
  return at + (visibleCharacters(text.slice(at, at + LONGEST_CHARACTER))[0]?.length ?? 0);
};

export const start: Motion = () => 0;
export const end: Motion = (text) => text.length;
export const lineStart: Motion = (text, at) => (at === 0 ? 0 : text.lastIndexOf("\n", at - 1) + 1);
export const lineEnd: Motion = (text, at) => `${text}\n`.indexOf("\n", at);
export const lineText: Motion = (text, at) => {
  const from = lineStart(text, at);
  return from + text.slice(from).search(/[^ \t]|$/);
};

export const lineUp: Motion = (text, at) => {
  const from = lineStart(text, at);
  return from === 0 ? at : sameColumn(text, at, lineStart(text, from - 1));
};
export const lineDown: Motion = (text, at) => {
  const to = lineEnd(text, at);
  return to === text.length ? at : sameColumn(text, at, to + 1);
};

function sameColumn(text: string, at: number, otherLine: number): number {
  const column = visibleCharacters(text.slice(lineStart(text, at), at)).length;
  const characters = visibleCharacters(text.slice(otherLine, lineEnd(text, otherLine)));
  return otherLine + characters.slice(0, column).join("").length;
}

/** The movements over one kind of word. */
class Words {
  private readonly pattern: RegExp;

  constructor(pattern: RegExp) {
    this.pattern = pattern;
  }

  readonly previousStart: Motion = (text, at) => this.all(text).findLast(([from]) => from < at)?.[0] ?? 0;
  readonly nextStart: Motion = (text, at) => this.all(text).find(([from]) => from > at)?.[0] ?? text.length;
  readonly nextEnd: Motion = (text, at) => this.all(text).find(([, to]) => to > at)?.[1] ?? text.length;
  /** The last character of a word, where vi's `e` goes. */
  readonly lastCharacter: Motion = (text, at) => left(text, this.nextEnd(text, right(text, at)));

  around(text: string, at: number): readonly [number, number] | undefined {
    return this.all(text).find(([from, to]) => from <= at && at < to);
  }

  private all(text: string): (readonly [number, number])[] {
    return Array.from(text.matchAll(this.pattern), (match) => [match.index, match.index + match[0].length]);
  }
}

export const words = new Words(/[\p{L}\p{M}\p{N}_]+|[^\s\p{L}\p{M}\p{N}_]+/gu);
export const bigWords = new Words(/\S+/g);

/** The next or previous place of a character on the cursor's line, or undefined. */
export function findCharacter(text: string, at: number, character: string, forwards: boolean): number | undefined {
  const found = forwards ? text.indexOf(character, at + 1) : text.slice(0, at).lastIndexOf(character);
  return found >= lineStart(text, at) && found < lineEnd(text, at) ? found : undefined;
}

/** The offsets of the brackets or quotes that enclose a place. */
export function enclosingPair(text: string, at: number, open: string, close: string): [number, number] | undefined {
  const opened: number[] = [];
  for (let index = 0; index < text.length; index++) {
    if (text[index] === close && opened.length > 0) {
      const from = opened.pop() as number;
      if (index >= at && (from <= at || open === close)) return [from, index];
    } else if (text[index] === open) {
      opened.push(index);
    }
  }
  return undefined;
}

/** The partner of the bracket at an offset. */
export function matchingBracket(text: string, at: number): number | undefined {
  const brackets = ["()", "[]", "{}"].find((pair) => at < text.length && pair.includes(text[at]));
  return brackets ? enclosingPair(text, at, brackets[0], brackets[1])?.find((offset) => offset !== at) : undefined;
}
