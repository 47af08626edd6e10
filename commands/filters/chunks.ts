import {
  after,
  defineCommand,
  incorrectValue,
  type List,
  type ListStream,
  needsPositive,
  option,
  type Producer,
  required,
  type Span,
  type Stream,
  t,
  toggle,
  type Value,
  valuesEqual,
  wait,
} from "../../src/kit.ts";
import { amountShape, byteChunks, checkedAmount, isBinary } from "./amounts.ts";
import { withEnding } from "./table-rows.ts";

export const chunks = defineCommand({
  name: "chunks",
  category: "filters",
  summary: "Cut a list, table or binary into pieces of one size.",
  details: "The last piece may be shorter.",
  keywords: ["batch", "group", "partition"],
  io: ["list<any> -> list<list<any>>", "table -> list<table>", "binary -> list<binary>"],
  takes: "data",
  args: { chunkSize: required(amountShape, "How many rows or bytes go in a piece.") },
  effects: "none",
  examples: [{ about: "Make pairs", code: "[a b c d e] | chunks 2", result: "[[a b] [c d] [e]]" }],
  run(input, { chunkSize }, call) {
    const size = positive(checkedAmount(chunkSize, input, call.spans.chunkSize), call.spans.chunkSize);
    if (!isBinary(input)) return windows(call.rows(input), size, size, true);
    const bytes = byteChunks(input, call);
    return bytes.transform(bytePieces(bytes, size));
  },
});

export const window = defineCommand({
  name: "window",
  category: "filters",
  summary: "Slide a window along the rows, and give what it shows at each stop.",
  keywords: ["sliding", "rolling", "moving"],
  io: ["list<any> -> list<list<any>>"],
  takes: "rows",
  args: { windowSize: required(t.int, "How many rows the window shows.") },
  flags: {
    stride: option(t.int, "s", "How far it moves each time; one row by default."),
    remainder: toggle("r", "Also give the short windows at the end."),
  },
  effects: "none",
  examples: [
    { about: "Find the steps between readings", code: "[3 7 8] | window 2 | each {|w| $w.1 - $w.0 }", result: "[4 1]" },
    {
      about: "Move two rows at a time",
      code: "[a b c d e] | window 3 --stride 2 --remainder",
      result: "[[a b c] [c d e] [e]]",
    },
  ],
  run: (rows, { windowSize, stride = 1, remainder }, { spans }) =>
    windows(rows, positive(windowSize, spans.windowSize), positive(stride, spans.stride), remainder),
});

export const chunkBy = defineCommand({
  name: "chunk-by",
  category: "filters",
  summary: "Cut a list into runs of neighbours that share a key.",
  keywords: ["batch", "group", "runs"],
  io: ["list<any> -> list<list<any>>", "range -> list<list<any>>"],
  takes: "rows",
  args: { closure: required(t.closure(t.any), "Gives a row's key.") },
  effects: "none",
  examples: [
    { about: "Find runs of odd and even", code: "[1 3 4 6 7] | chunk-by { $in mod 2 }", result: "[[1 3] [4 6] [7]]" },
  ],
  run(rows, { closure }, call) {
    const keyOf = call.perRow(closure);
    let run: Value[] = [];
    let runKey: Value = null;
    const place = (row: Value, key: Value) => {
      const ended = run.length > 0 && !valuesEqual(key, runKey) ? run : undefined;
      if (ended) run = [];
      run.push(row);
      runKey = key;
      return ended;
    };
    const runs = rows.map((row, index) => after(keyOf(row, index), (key) => place(row, key)));
    return withEnding(runs, () => (run.length > 0 ? [run] : []));
  },
});

function positive(count: number, span: Span): number {
  if (count < 0) throw needsPositive(span);
  if (count === 0) throw incorrectValue("this cannot be zero", span);
  return count;
}

function windows(rows: ListStream, size: number, stride: number, keepsShort: boolean): Stream<List> {
  let shown: Value[] = [];
  let toSkip = 0;
  const full = rows.map((row) => {
    if (toSkip-- > 0 || shown.push(row) < size) return undefined;
    const complete = shown;
    shown = complete.slice(stride);
    toSkip = stride - size;
    return complete;
  });
  if (!keepsShort) return full;
  const shortOnes = () => Array.from({ length: Math.ceil(shown.length / stride) }, (_, at) => shown.slice(at * stride));
  return withEnding(full, shortOnes);
}

function* bytePieces(source: Stream<Uint8Array>, size: number): Producer<Value> {
  let held: Uint8Array[] = [];
  let heldLength = 0;
  for (let chunk = yield* wait(source.next()); chunk; chunk = yield* wait(source.next())) {
    held.push(chunk);
    heldLength += chunk.length;
    if (heldLength < size) continue;
    const bytes = Buffer.concat(held);
    heldLength = bytes.length % size;
    held = [bytes.subarray(bytes.length - heldLength)];
    for (let start = 0; start + size <= bytes.length; start += size) yield bytes.subarray(start, start + size);
  }
  if (heldLength > 0) yield Buffer.concat(held);
}
