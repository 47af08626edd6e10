import {
  after,
  ByteStream,
  beyondEnd,
  type Call,
  type Data,
  defineCommand,
  type Eventually,
  isList,
  type List,
  type ListStream,
  optional,
  toggle,
  type Value,
} from "../../src/kit.ts";
import { type Chunk, toBuffer } from "../../src/values/streams/byte-stream.ts";
import { amountShape, asFragment, checkedAmount, isBinary, streamBytes } from "./amounts.ts";
import { plainData } from "./table-rows.ts";

const shared = {
  category: "filters",
  io: ["list<any> -> any", "binary -> binary", "range -> any"],
  takes: "data",
  args: { rows: optional(amountShape, "Give a list of this many rows, or this many bytes.") },
  flags: { strict: toggle("s", "Fail on empty input, instead of giving null.") },
  effects: "none",
  borrowsInput: true,
} as const;

export const first = defineCommand({
  ...shared,
  name: "first",
  summary: "Give the first row, or a list of the first few.",
  keywords: ["head"],
  examples: [
    { about: "Take one item", code: "[ant bee wasp] | first", result: "ant" },
    { about: "Stop an endless range", code: "10.. | first 3", result: "[10 11 12]" },
  ],
  run(data, { rows, strict }, call) {
    const input = plainData(data);
    if (rows !== undefined) return asFragment(firstFew(input, checkedAmount(rows, input, call.spans.rows), call), call);
    if (isList(input)) return onlyItem(input, strict, call);
    if (!isBinary(input)) return firstRow(call.rows(input), strict, call);
    return after(streamBytes(input, 0, 1, call).bytes(), (bytes) => onlyItem(bytes, strict, call));
  },
});

export const last = defineCommand({
  ...shared,
  name: "last",
  summary: "Give the last row, or a list of the last few.",
  keywords: ["tail"],
  examples: [
    { about: "Take one item", code: "[ant bee wasp] | last", result: "wasp" },
    { about: "Take the end of some bytes", code: "0x[de ad be ef] | last 2", result: "0x[be ef]" },
  ],
  run(data, { rows, strict }, call) {
    const input = plainData(data);
    if (rows !== undefined) return asFragment(lastFew(input, checkedAmount(rows, input, call.spans.rows), call), call);
    return after(lastFew(input, 1, call), (items) => onlyItem(items, strict, call));
  },
});

function firstRow(rows: ListStream, strict: boolean, call: Call): Eventually<Value> {
  return after(rows.next(), (row) => {
    const item = row === undefined ? onlyItem([], strict, call) : row;
    // Closing may have to wait for a `tee` further up.
    return after(rows.close(), () => item);
  });
}

function onlyItem(items: List | Uint8Array, strict: boolean, call: Call): Value {
  if (items.length > 0) return items[0];
  if (strict) throw beyondEnd(0, call.head);
  return null;
}

function firstFew(input: Data, count: number, call: Call): Eventually<Data> {
  if (isList(input) || input instanceof Uint8Array) return input.slice(0, count);
  if (input instanceof ByteStream) return streamBytes(input, 0, count, call);
  const rows = call.rows(input).take(count);
  return count === 0 ? rows.collect() : rows;
}

function lastFew(input: Data, count: number, call: Call): Eventually<List | Uint8Array> {
  if (isList(input) || input instanceof Uint8Array) return input.slice(Math.max(0, input.length - count));
  if (input instanceof ByteStream) return input.chunks.fold<Uint8Array>(new Uint8Array(), keepLastBytes(count));
  return lastRows(call.rows(input), count);
}

function keepLastBytes(count: number) {
  return (held: Uint8Array, chunk: Chunk) => {
    const bytes = Buffer.concat([held, toBuffer(chunk)]);
    return bytes.subarray(Math.max(0, bytes.length - count));
  };
}

/** Holds no more than `count` rows at a time. */
function lastRows(rows: ListStream, count: number): Eventually<List> {
  if (count === 0) return rows.take(0).collect();
  const ring: Value[] = [];
  let oldest = 0;
  const keep = (row: Value) => {
    ring[oldest] = row;
    oldest = oldest + 1 === count ? 0 : oldest + 1;
  };
  return after(rows.forEach(keep), () => ring.slice(oldest).concat(ring.slice(0, oldest)));
}
