import {
  after,
  ByteStream,
  type Call,
  type Closure,
  defineCommand,
  type ListStream,
  needsPositive,
  option,
  optional,
  required,
  t,
  type Value,
} from "../../src/kit.ts";
import { amountShape, asFragment, checkedAmount, isBinary, streamBytes } from "./amounts.ts";

export const take = defineCommand({
  name: "take",
  category: "filters",
  summary: "Keep the first n rows or bytes.",
  keywords: ["first", "head", "limit"],
  io: ["table -> table", "list<any> -> list<any>", "binary -> binary", "range -> list<number>"],
  takes: "data",
  args: { n: required(amountShape, "How many to keep.") },
  effects: "none",
  examples: [{ about: "Keep two items", code: "[ant bee wasp] | take 2", result: "[ant bee]" }],
  run(input, { n }, call) {
    const count = checkedAmount(n, input, call.spans.n);
    return isBinary(input) ? asFragment(streamBytes(input, 0, count, call), call) : call.rows(input).take(count);
  },
});

export const skip = defineCommand({
  name: "skip",
  category: "filters",
  summary: "Leave out the first n rows or bytes.",
  keywords: ["offset", "tail"],
  io: ["table -> table", "binary -> binary", "list<any> -> list<any>"],
  takes: "data",
  args: { n: optional(amountShape, "How many to leave out; one by default.") },
  effects: "none",
  examples: [{ about: "Leave out a heading", code: "[name ant bee] | skip", result: "[ant bee]" }],
  run(input, { n = 1 }, call) {
    const count = checkedAmount(n, input, call.spans.n);
    if (!isBinary(input)) return call.rows(input).skip(count);
    return asFragment(
      input instanceof ByteStream ? streamBytes(input, count, Infinity, call) : input.subarray(count),
      call,
    );
  },
});

const conditional = {
  category: "filters",
  io: ["table -> table", "list<any> -> list<any>"],
  takes: "rows",
  args: { predicate: required(t.closure(t.any), "The condition, asked of one row after another.") },
  effects: "none",
} as const;

const includeFlag = { include: option(t.int, "i", "Also keep this many rows from where it would stop.") };

/** Asks of each row whether the closure answers as `expected`, until it once does not. */
function leadingRun(closure: Closure, expected: boolean, call: Call) {
  const ask = call.perRow(closure);
  let isInRun = true;
  const note = (answer: Value) => {
    isInRun = answer === expected;
    return isInRun;
  };
  return (row: Value, index: number) => isInRun && after(ask(row, index), note);
}

function takeRun(rows: ListStream, closure: Closure, expected: boolean, extra: number, call: Call<"include">) {
  if (extra < 0) throw needsPositive(call.spans.include);
  const isInRun = leadingRun(closure, expected, call);
  if (extra === 0) return rows.takeWhile(isInRun);
  let remaining = extra;
  const counted = rows.filter((row, index) =>
    after(isInRun(row, index), (inRun) => {
      if (!inRun) remaining--;
      return true;
    }),
  );
  return counted.reshape(() => (remaining > 0 ? counted.next() : undefined));
}

function skipRun(rows: ListStream, closure: Closure, expected: boolean, call: Call) {
  const isInRun = leadingRun(closure, expected, call);
  return rows.filter((row, index) => after(isInRun(row, index), (inRun) => !inRun));
}

export const takeWhile = defineCommand({
  ...conditional,
  name: "take while",
  summary: "Keep rows from the start for as long as a condition holds.",
  flags: includeFlag,
  examples: [
    { about: "Stop at the first large number", code: "[2 4 50 6] | take while {|n| $n < 10 }", result: "[2 4]" },
  ],
  run: (rows, { predicate, include = 0 }, call) => takeRun(rows, predicate, true, include, call),
});

export const takeUntil = defineCommand({
  ...conditional,
  name: "take until",
  summary: "Keep the rows that come before the first one to meet a condition.",
  flags: includeFlag,
  examples: [
    { about: "Stop before a marker", code: "[a b END c] | take until { $in == END }", result: "[a b]" },
    { about: "Keep the marker", code: "[a b END c] | take until --include 1 { $in == END }", result: "[a b END]" },
  ],
  run: (rows, { predicate, include = 0 }, call) => takeRun(rows, predicate, false, include, call),
});

export const skipWhile = defineCommand({
  ...conditional,
  name: "skip while",
  summary: "Leave out rows from the start for as long as a condition holds.",
  examples: [{ about: "Drop leading zeros", code: "[0 0 7 0] | skip while { $in == 0 }", result: "[7 0]" }],
  run: (rows, { predicate }, call) => skipRun(rows, predicate, true, call),
});

export const skipUntil = defineCommand({
  ...conditional,
  name: "skip until",
  summary: "Leave out the rows that come before the first one to meet a condition.",
  examples: [{ about: "Start at a marker", code: "[a GO b] | skip until { $in == GO }", result: "[GO b]" }],
  run: (rows, { predicate }, call) => skipRun(rows, predicate, false, call),
});
