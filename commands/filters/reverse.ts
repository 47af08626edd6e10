import { after, defineCommand, type Value } from "../../src/kit.ts";

const shared = {
  category: "filters",
  io: ["list<any> -> list<any>"],
  takes: "rows",
  effects: "none",
  borrowsInput: true,
} as const;

export const reverse = defineCommand({
  ...shared,
  name: "reverse",
  summary: "Put the rows in the opposite order.",
  keywords: ["flip", "invert"],
  examples: [{ about: "Count down", code: "[1 2 3] | reverse", result: "[3 2 1]" }],
  run: (rows, _args, call) => after(rows.collect(), (items) => call.rows(items.reverse())),
});

export const shuffle = defineCommand({
  ...shared,
  name: "shuffle",
  summary: "Put the rows in a random order.",
  keywords: ["random", "mix"],
  examples: [{ about: "Draw two names", code: "[ada bo cy dee] | shuffle | first 2" }],
  run: (rows, _args, call) => after(rows.collect(), (items) => call.rows(shuffleInPlace(items))),
});

function shuffleInPlace(items: Value[]): Value[] {
  for (let last = items.length - 1; last > 0; last--) {
    const chosen = Math.floor(Math.random() * (last + 1));
    [items[last], items[chosen]] = [items[chosen], items[last]];
  }
  return items;
}
