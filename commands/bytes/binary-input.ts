import {
  after,
  ByteStream,
  type Call,
  type CellPath,
  type Data,
  describeType,
  type Eventually,
  mapCells,
  rest,
  t,
  type Value,
  wrongInputType,
} from "../../src/kit.ts";
import { toBuffer } from "../../src/values/streams/byte-stream.ts";

export const bytesCommand = { category: "bytes", takes: "data", effects: "none" } as const;

export const cellsArgument = { rest: rest(t.cellPath, "The cells to work on, in a record or table.") };

export function binaryIo(output: string, takesLists = false): string[] {
  const forLists = takesLists ? [`list<binary> -> list<${output}>`] : [];
  return [`binary -> ${output}`, ...forLists, "table -> table", "record -> record"];
}

export function asBinary(value: Value, call: Call): Buffer {
  if (value instanceof Uint8Array) return toBuffer(value);
  throw wrongInputType("binary", describeType(value), call);
}

/** `mapCells` for binary values. The output of an external counts as binary, exactly as it came. */
export function mapBinary(
  input: Data,
  paths: readonly CellPath[],
  call: Call,
  change: (bytes: Buffer) => Value,
): Eventually<Data> {
  const changeCell = (cell: Value) => change(asBinary(cell, call));
  return input instanceof ByteStream ? after(input.bytes(), changeCell) : mapCells(input, paths, call, changeCell);
}
