import {
  type Call,
  type Data,
  describeType,
  type Eventually,
  type Int,
  isInt,
  mapCells,
  option,
  t,
  toggle,
  unsupportedInput,
  wrongInputType,
} from "../../src/kit.ts";

export const bitsCommand = {
  category: "bits",
  io: ["int -> int", "binary -> binary", "list<int> -> list<int>", "list<binary> -> list<binary>"],
  takes: "data",
  effects: "none",
} as const;

export function wordFlags(fallback: string) {
  return {
    signed: toggle("s", "Take the top bit as a sign, even for a number that is not negative."),
    numberBytes: option(t.int, "n", `The width of an int in bytes: 1, 2, 4 or 8. It is ${fallback} unless given.`),
  };
}

export function checkWordSize(bytes: number | undefined, call: Call<"numberBytes">): void {
  if (bytes === undefined || [1, 2, 4, 8].includes(bytes)) return;
  const span = call.spans.numberBytes;
  throw unsupportedInput("a word has 1, 2, 4 or 8 bytes", { head: span, inputSpan: span });
}

export function mapBits(
  input: Data,
  call: Call,
  changeInt: (int: Int) => Int,
  changeBinary: (bytes: Uint8Array) => Uint8Array,
): Eventually<Data> {
  return mapCells(input, [], call, (cell) => {
    if (isInt(cell)) return changeInt(cell);
    if (cell instanceof Uint8Array) return changeBinary(cell);
    throw wrongInputType("int or binary", describeType(cell), call);
  });
}
