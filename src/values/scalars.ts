import type { Span } from "../source/source-file.ts";
import type { Int } from "./numbers.ts";

export class Filesize {
  readonly bytes: Int;

  constructor(bytes: Int) {
    this.bytes = bytes;
  }
}

export class Duration {
  readonly nanos: Int;

  constructor(nanos: Int) {
    this.nanos = nanos;
  }

  get milliseconds(): number {
    return Number(this.nanos) / 1e6;
  }
}

export class Glob {
  readonly pattern: string;
  /** The text was quoted or came from a string, so `*` in it is an ordinary character. */
  readonly literal: boolean;

  constructor(pattern: string, literal = false) {
    this.pattern = pattern;
    this.literal = literal;
  }
}

/** What a closure is as data. The runtime's `Closure` adds the means to call it. */
export abstract class ClosureValue {
  abstract readonly id: number;
  abstract readonly span: Span;
}
