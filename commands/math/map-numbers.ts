import {
  type Call,
  type CellPath,
  type Data,
  type Eventually,
  isList,
  mapCells,
  Rec,
  type Value,
} from "../../src/kit.ts";

/** Changes a number, the items of a list, or a record's cells and the items of the lists in them. */
export function mapNumbers(
  input: Data,
  paths: readonly CellPath[],
  call: Call,
  change: (value: Value, call: Call) => Value,
): Eventually<Data> {
  if (paths.length === 0 && !(input instanceof Rec)) return mapCells(input, paths, call, (item) => change(item, call));
  const changeCell = (cell: Value) => (isList(cell) ? cell.map((item) => change(item, call)) : change(cell, call));
  return input instanceof Rec && paths.length === 0
    ? input.mapCells(changeCell)
    : mapCells(input, paths, call, changeCell);
}
