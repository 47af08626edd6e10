// A backtracking matcher that never tries one fork twice at one position, and so takes linear time.
// It serves where JavaScript's engine lacks a feature, or could take for ever.
import { type CodeTest, codeTest, WORD } from "./char-sets.ts";
import type { Program, Step } from "./program.ts";
import { type Anchor, RegexFault } from "./tree.ts";

/** The whole match and then each group, as `RegExp.exec` gives them. */
export type Match = readonly (string | undefined)[] & { readonly 0: string; readonly index: number };

const MAX_MEMO_BYTES = 2 ** 30;
const FAILED = -1;

let isWord: CodeTest | undefined;

/** The searches of one text, from left to right. */
export class Search {
  private readonly program: Program;
  private readonly text: string;
  private readonly slots: number[];
  /** One bit for each fork at each position: it was tried there. */
  private readonly tried: Uint8Array | undefined;
  private readonly bytesPerPosition: number;
  /** What to undo on failure: a step with the position to try it at, or a slot with its old content. */
  private readonly trail: (Step | number)[] = [];
  private readonly trailValues: number[] = [];
  private readonly backtrackLimit: number;
  private backtracks = 0;
  private searchStart = 0;

  /** The limit counts only where forks cannot be remembered: in lookarounds, atomic groups and with backreferences. */
  constructor(program: Program, text: string, backtrackLimit: number) {
    this.program = program;
    this.text = text;
    this.backtrackLimit = backtrackLimit;
    this.slots = new Array(program.slots).fill(-1);
    this.bytesPerPosition = Math.ceil(program.forks / 8);
    const size = this.bytesPerPosition * (text.length + 1);
    this.tried = program.readsGroups || size > MAX_MEMO_BYTES ? undefined : new Uint8Array(size);
  }

  find(from: number): Match | null {
    const { text, slots, program, bytesPerPosition } = this;
    this.searchStart = from;
    this.backtracks = 0;
    slots.fill(-1);
    // The previous match passed through forks here without failing.
    this.tried?.fill(0, from * bytesPerPosition, (from + 1) * bytesPerPosition);
    for (let start = from; start <= text.length; start += widthAt(text, start)) {
      slots[0] = start;
      slots[1] = this.run(program.start, start, this.tried, FAILED);
      if (slots[1] === FAILED) continue;
      this.trail.length = 0;
      this.trailValues.length = 0;
      const groups = Array.from({ length: program.groups }, (_, group) => this.captured(group * 2));
      return Object.assign(groups, { 0: groups[0] ?? "", index: slots[0] });
    }
    return null;
  }

  private captured(slot: number): string | undefined {
    return this.slots[slot + 1] < 0 ? undefined : this.text.slice(this.slots[slot], this.slots[slot + 1]);
  }

  /** Gives the position at which the steps accept, which must be `requiredEnd` if that is given. */
  private run(first: Step, from: number, tried: Uint8Array | undefined, requiredEnd: number): number {
    const { text, slots, trail, trailValues } = this;
    const base = trail.length;
    let step = first;
    let position = from;
    for (;;) {
      switch (step.op) {
        case "char": {
          const code = text.codePointAt(position);
          if (code === undefined || !step.holds(code)) break;
          position += code > 0xffff ? 2 : 1;
          step = step.next;
          continue;
        }
        case "fork":
          if (tried) {
            const byte = position * this.bytesPerPosition + (step.id >> 3);
            const bit = 1 << (step.id & 7);
            if (tried[byte] & bit) break;
            tried[byte] |= bit;
          }
          trail.push(step.otherwise);
          trailValues.push(position);
          step = step.next;
          continue;
        case "save":
          trail.push(step.slot);
          trailValues.push(slots[step.slot]);
          slots[step.slot] = position;
          step = step.next;
          continue;
        case "progress":
          step = slots[step.slot] === position ? step.otherwise : step.next;
          continue;
        case "anchor":
          if (!this.isAt(step.anchor, position)) break;
          step = step.next;
          continue;
        case "matched":
          if (slots[step.slot + 1] < 0) break;
          step = step.next;
          continue;
        case "backreference":
          position = this.afterRepetition(step.slot, step.ignoreCase, position);
          if (position === FAILED) break;
          step = step.next;
          continue;
        case "try": {
          const end = this.attempt(step, position);
          if (end !== FAILED && step.mode === "consume") position = end;
          step = end === FAILED ? step.otherwise : step.next;
          continue;
        }
        case "accept":
          if (requiredEnd === FAILED || position === requiredEnd) return position;
      }
      if (!tried && ++this.backtracks > this.backtrackLimit) throw new RegexFault("it backtracks too much");
      const alternative = this.undoTo(base);
      if (!alternative) return FAILED;
      step = alternative;
      position = trailValues.pop() ?? 0;
    }
  }

  /** Restores slots back to the latest fork, and gives its other branch. Its position stays on the trail. */
  private undoTo(base: number): Step | undefined {
    while (this.trail.length > base) {
      const entry = this.trail.pop();
      if (typeof entry !== "number") return entry;
      this.slots[entry] = this.trailValues.pop() ?? -1;
    }
    return undefined;
  }

  private attempt({ body, mode, reach }: Step & { op: "try" }, position: number): number {
    const base = this.trail.length;
    let end = mode === "behind" ? FAILED : this.run(body, position, undefined, FAILED);
    const earliest = mode === "behind" ? Math.max(0, position - reach) : Infinity;
    for (let start = position; start >= earliest && end === FAILED; start--) {
      if (widthAt(this.text, start - 1) === 1) end = this.run(body, start, undefined, position);
    }
    this.dropForks(base);
    return end;
  }

  private dropForks(base: number): void {
    const { trail, trailValues } = this;
    let kept = base;
    for (let index = base; index < trail.length; index++) {
      if (typeof trail[index] !== "number") continue;
      trail[kept] = trail[index];
      trailValues[kept++] = trailValues[index];
    }
    trail.length = kept;
    trailValues.length = kept;
  }

  private afterRepetition(slot: number, ignoreCase: boolean, position: number): number {
    const wanted = this.captured(slot);
    if (wanted === undefined) return FAILED;
    const found = this.text.slice(position, position + wanted.length);
    const isSame = found === wanted || (ignoreCase && found.toLowerCase() === wanted.toLowerCase());
    return isSame ? position + wanted.length : FAILED;
  }

  private isAt(anchor: Anchor, position: number): boolean {
    const { text } = this;
    if (anchor === "start") return position === 0;
    if (anchor === "end") return position === text.length;
    if (anchor === "search-start") return position === this.searchStart;
    const isEdge = isWordAt(text, position - widthAt(text, position - 2)) !== isWordAt(text, position);
    return isEdge === (anchor === "boundary");
  }
}

function isWordAt(text: string, position: number): boolean {
  const code = text.codePointAt(position);
  isWord ??= codeTest(WORD, false);
  return code !== undefined && isWord(code);
}

/** How many UTF-16 units the character at a position takes. */
export function widthAt(text: string, position: number): number {
  return (text.codePointAt(position) ?? 0) > 0xffff ? 2 : 1;
}
