import {
  type Call,
  type CellPath,
  type Data,
  describeType,
  type Eventually,
  mapCells,
  rest,
  ShellError,
  t,
  type Value,
  wrongInputType,
} from "../../src/kit.ts";

export const cellsArgument = { rest: rest(t.cellPath, "The cells to work on, in a record or table.") };

/** The types of a command that turns each text into one result. */
export function textIo(result: string): string[] {
  return [`string -> ${result}`, `list<string> -> list<${result}>`, "table -> table", "record -> record"];
}

export function asText(value: Value, call: Call): string {
  if (typeof value === "string") return value;
  throw value instanceof ShellError ? value : wrongInputType("string", describeType(value), call);
}

/** Changes the input text, or streams the changes of each text in it or of the cells at some paths. */
export function mapTexts(
  input: Data,
  paths: readonly CellPath[],
  call: Call,
  change: (text: string) => Value,
): Eventually<Data> {
  if (typeof input === "string" && paths.length === 0) return change(input);
  return mapCells(input, paths, call, (cell) => change(asText(cell, call)));
}
