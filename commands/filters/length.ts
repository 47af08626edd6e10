import {
  after,
  ByteStream,
  type Call,
  type CellPath,
  type Data,
  defineCommand,
  type Eventually,
  followPath,
  isList,
  Rec,
  rest,
  ShellError,
  Stream,
  t,
  type Value,
} from "../../src/kit.ts";
import { plainData } from "./table-rows.ts";

const shared = {
  category: "filters",
  takes: "data",
  effects: "none",
  keepsMetadata: false,
  borrowsInput: true,
} as const;

export const length = defineCommand({
  ...shared,
  name: "length",
  summary: "Count the rows of a list or table, or the bytes of binary data.",
  keywords: ["count", "size", "len"],
  io: ["list<any> -> int", "binary -> int", "nothing -> int"],
  examples: [
    { about: "Count items", code: "[ant bee wasp] | length", result: "3" },
    { about: "Count bytes", code: "0x[ca fe] | length", result: "2" },
  ],
  run(data, _args, call) {
    const input = plainData(data);
    if (isList(input) || input instanceof Uint8Array) return input.length;
    if (input instanceof ByteStream) return input.size();
    let count = 0;
    return after(
      call.rows(input).forEach(() => ++count),
      () => count,
    );
  },
});

/** Null, or a string, list, record or binary with nothing in it. */
export function isEmptyValue(value: Value): boolean {
  if (typeof value === "string" || isList(value) || value instanceof Uint8Array) return value.length === 0;
  return value === null || (value instanceof Rec && value.size === 0);
}

function isEmptyInput(input: Data, paths: readonly CellPath[], call: Call): Eventually<boolean> {
  if (input instanceof ShellError) throw input;
  if (paths.length > 0) {
    return hasNoItems(call.rows(input).filter((row) => paths.some((path) => followPath(row, path.members) !== null)));
  }
  if (input instanceof ByteStream) return hasNoItems(input.chunks.filter((chunk) => chunk.length > 0));
  return input instanceof Stream ? hasNoItems(input) : isEmptyValue(input);
}

function hasNoItems<T>(stream: Stream<T>): Eventually<boolean> {
  return after(stream.take(1).collect(), (items) => items.length === 0);
}

export const isEmpty = defineCommand({
  ...shared,
  name: "is-empty",
  summary: "Tell whether the input is null or holds nothing.",
  io: ["any -> bool"],
  args: { rest: rest(t.cellPath, "Ask instead whether these columns are null in every row.") },
  examples: [
    { about: "Test some values", code: "[{} ' ' null 0] | each { is-empty }", result: "[true false true false]" },
    { about: "Test a column", code: "[[id note]; [1 null] [2 null]] | is-empty note", result: "true" },
  ],
  run: (input, { rest: paths }, call) => isEmptyInput(input, paths, call),
});

export const isNotEmpty = defineCommand({
  ...shared,
  name: "is-not-empty",
  summary: "Tell whether the input holds anything.",
  io: ["any -> bool"],
  args: { rest: rest(t.cellPath, "Ask instead whether these columns hold anything but null.") },
  examples: [
    { about: "See whether a search found rows", code: "[3 12] | where $it > 10 | is-not-empty", result: "true" },
  ],
  run: (input, { rest: paths }, call) => after(isEmptyInput(input, paths, call), (empty) => !empty),
});
