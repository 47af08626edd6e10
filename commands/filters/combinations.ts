import {
  after,
  defineCommand,
  type List,
  needsPositive,
  type Producer,
  required,
  Stream,
  t,
  type Value,
} from "../../src/kit.ts";

const shared = {
  category: "filters",
  io: ["list<any> -> list<list<any>>", "table -> table"],
  takes: "rows",
  effects: "none",
} as const;

export const combinations = defineCommand({
  ...shared,
  name: "combinations",
  summary: "List every way to choose k of the items, keeping their order.",
  keywords: ["choose", "subsets"],
  args: { k: required(t.int, "How many items to choose.") },
  examples: [
    { about: "List all pairings", code: "[ada bo cy] | combinations 2", result: "[[ada bo] [ada cy] [bo cy]]" },
  ],
  run(rows, { k }, call) {
    if (k < 0) throw needsPositive(call.spans.k);
    return after(rows.collect(), (items) => {
      if (k > items.length) return [];
      return k === 0 ? [[]] : Stream.produce(call.task, choices(items, k));
    });
  },
});

export const permutations = defineCommand({
  ...shared,
  name: "permutations",
  summary: "List every order in which the items can stand.",
  keywords: ["orderings", "arrangements"],
  examples: [{ about: "Count the seatings of four guests", code: "[a b c d] | permutations | length", result: "24" }],
  run: (rows, _args, call) =>
    after(rows.collect(), (items) => (items.length === 0 ? [] : Stream.produce(call.task, orderings(items)))),
});

function* choices(items: List, count: number): Producer<Value> {
  const chosen = Array.from({ length: count }, (_, index) => index);
  for (;;) {
    yield chosen.map((position) => items[position]);
    const movable = chosen.findLastIndex((position, index) => position < items.length - count + index);
    if (movable < 0) return;
    chosen[movable]++;
    for (let index = movable + 1; index < count; index++) chosen[index] = chosen[index - 1] + 1;
  }
}

/** Heap's algorithm, which reaches each order from the last by one swap. */
function* orderings(items: Value[]): Producer<Value> {
  const swaps = new Array<number>(items.length).fill(0);
  yield [...items];
  for (let level = 1; level < items.length; ) {
    if (swaps[level] === level) {
      swaps[level++] = 0;
      continue;
    }
    const partner = level % 2 === 0 ? 0 : swaps[level];
    [items[partner], items[level]] = [items[level], items[partner]];
    yield [...items];
    swaps[level]++;
    level = 1;
  }
}
