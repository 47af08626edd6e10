import { compareValues, defineCommand, type Value } from "../../src/kit.ts";
import { type Accumulator, accumulate, QUANTITY_IO, reducingCommand } from "./accumulate.ts";

/** Keeps the first of the values that lie furthest in a direction. */
class Extreme implements Accumulator {
  private readonly direction: 1 | -1;
  private best: Value | undefined = undefined;

  constructor(direction: 1 | -1) {
    this.direction = direction;
  }

  add(value: Value): void {
    if (this.best === undefined || compareValues(value, this.best) * this.direction > 0) this.best = value;
  }

  result(): Value | undefined {
    return this.best;
  }
}

const startMaximum = () => new Extreme(1);
const startMinimum = () => new Extreme(-1);

const shared = {
  ...reducingCommand,
  details: "Values of any type can be compared; mixed types are ordered as `sort` orders them.",
  io: [...QUANTITY_IO, "list<any> -> any"],
} as const;

export const mathMax = defineCommand({
  ...shared,
  name: "math max",
  summary: "Pick the greatest item of a list, or of each column of a table.",
  keywords: ["maximum", "largest"],
  examples: [
    { about: "Find the biggest size", code: "[3kB 1MB 70B] | math max", result: "1MB" },
    { about: "Find each column's peak", code: "[[x y]; [4 9] [6 2]] | math max", result: "{x: 6, y: 9}" },
  ],
  run: (input, { columns }, call) => accumulate(input, columns, call, startMaximum),
});

export const mathMin = defineCommand({
  ...shared,
  name: "math min",
  summary: "Pick the least item of a list, or of each column of a table.",
  keywords: ["minimum", "smallest"],
  examples: [{ about: "Find the coldest reading", code: "[4 -1.5 7] | math min", result: "-1.5" }],
  run: (input, { columns }, call) => accumulate(input, columns, call, startMinimum),
});
