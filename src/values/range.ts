import { Float, formatFloat, type Int, type Numeric, normalizeInt, plainDigits, toNumber } from "./numbers.ts";

/** Evenly spaced numbers. `start`, `step` and `end` are all ints or all floats. */
export class Range {
  readonly start: Numeric;
  readonly step: Numeric;
  /** Null for a range without end. */
  readonly end: Numeric | null;
  readonly inclusive: boolean;
  /** Float items are rounded to a multiple of 1 / scale, so that 0.1 steps stay tidy. Zero leaves them alone. */
  private readonly scale: number;

  constructor(start: Numeric, step: Numeric, end: Numeric | null, inclusive: boolean) {
    this.start = start;
    this.step = step;
    this.end = end;
    this.inclusive = inclusive;
    this.scale = step instanceof Float ? 10 ** Math.max(decimalsOf(step.value), decimalsOf(toNumber(start))) : 0;
    if (this.scale > 1e15) this.scale = 0;
  }

  get isFloat(): boolean {
    return this.start instanceof Float;
  }

  /** The item at a position, or undefined past the end. */
  at(index: number): Numeric | undefined {
    const item = this.unboundedItem(index);
    return this.isBeforeEnd(item) ? item : undefined;
  }

  contains(value: Numeric): boolean {
    if (!this.isBeforeEnd(value)) return false;
    if (this.start instanceof Float || this.step instanceof Float || value instanceof Float) {
      const steps = (toNumber(value) - toNumber(this.start)) / toNumber(this.step);
      const isOnStep = Math.abs(steps - Math.round(steps)) < 1e-9;
      return steps >= 0 && isOnStep;
    }
    const distance = BigInt(value) - BigInt(this.start);
    return distance % BigInt(this.step) === 0n && distance / BigInt(this.step) >= 0n;
  }

  toString(): string {
    const show = (bound: Numeric) => (bound instanceof Float ? formatFloat(bound.value) : String(bound));
    const second = this.hasDefaultStep() ? "" : `..${show(this.unboundedItem(1))}`;
    if (this.end === null) return `${show(this.start)}${second}..`;
    return `${show(this.start)}${second}..${this.inclusive ? "" : "<"}${show(this.end)}`;
  }

  private hasDefaultStep(): boolean {
    return toNumber(this.step) === defaultStep(this.start, this.end);
  }

  private unboundedItem(index: number): Numeric {
    const { start, step } = this;
    if (start instanceof Float || step instanceof Float) {
      const item = toNumber(start) + toNumber(step) * index;
      return new Float(
        this.scale === 0 || Math.abs(item * this.scale) > 1e15 ? item : Math.round(item * this.scale) / this.scale + 0,
      );
    }
    if (typeof start === "number" && typeof step === "number") {
      const distance = step * index;
      if (Number.isSafeInteger(distance) && Number.isSafeInteger(start + distance)) return start + distance;
    }
    return normalizeInt(BigInt(start) + BigInt(step) * BigInt(index));
  }

  private isBeforeEnd(item: Numeric): boolean {
    const position = exact(item);
    if (this.end === null) return typeof position === "number" || BigInt.asIntN(64, position) === position;
    const end = exact(this.end);
    if (toNumber(this.step) > 0) return this.inclusive ? position <= end : position < end;
    return this.inclusive ? position >= end : position > end;
  }
}

function exact(value: Numeric): Int {
  return value instanceof Float ? value.value : value;
}

function decimalsOf(value: number): number {
  return plainDigits(value).split(".")[1]?.length ?? 0;
}

/** One towards the end; a float range that spans less than 1 steps by a power of ten. */
function defaultStep(start: Numeric, end: Numeric | null): number {
  if (end === null) return 1;
  const distance = Math.abs(toNumber(end) - toNumber(start));
  const isNarrow = (start instanceof Float || end instanceof Float) && distance > 0 && distance < 1;
  const size = isNarrow ? Number(`1e${Math.floor(Math.log10(distance) + 1e-9)}`) : 1;
  return exact(end) < exact(start) ? -size : size;
}

/** The range that `start..second..end` spells, or undefined when it could never reach its end. */
export function makeRange(start: Numeric, second: Numeric | null, end: Numeric | null, inclusive: boolean) {
  let range: Range;
  if (start instanceof Float || second instanceof Float || end instanceof Float) {
    const first = toNumber(start);
    const last = end === null || Math.abs(toNumber(end)) === Infinity ? null : new Float(toNumber(end));
    const step = second === null ? defaultStep(new Float(first), end) : floatDifference(toNumber(second), first);
    if (!Number.isFinite(first + step) || Number.isNaN(last?.value)) return undefined;
    range = new Range(new Float(first), new Float(step), last, inclusive);
  } else {
    const step = second === null ? defaultStep(start, end) : normalizeInt(BigInt(second) - BigInt(start));
    range = new Range(start, step, end, inclusive);
  }
  const direction = Math.sign(toNumber(range.step));
  const headsAway = end !== null && (direction > 0 ? exact(end) < exact(start) : exact(end) > exact(start));
  return direction === 0 || headsAway ? undefined : range;
}

function floatDifference(left: number, right: number): number {
  const decimals = Math.max(decimalsOf(left), decimalsOf(right));
  return decimals <= 15 ? Number((left - right).toFixed(decimals)) : left - right;
}

export interface SmallInts {
  readonly start: number;
  readonly step: number;
  readonly count: number;
}

/** How to count through a range whose items are all small ints, and so need no checks. Undefined for anything else. */
export function smallIntsOf(range: unknown): SmallInts | undefined {
  if (!(range instanceof Range)) return undefined;
  const { start, step, end } = range;
  if (typeof start !== "number" || typeof step !== "number" || typeof end !== "number") return undefined;
  const steps = (end - start) / step;
  const count = range.inclusive ? Math.floor(steps) + 1 : Math.ceil(steps) + 0;
  return Number.isSafeInteger(end - start) ? { start, step, count } : undefined;
}
