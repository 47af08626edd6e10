import type { OperatorSite } from "../../src/diagnostics/operator-errors.ts";
import {
  after,
  type Call,
  type CellPath,
  type Data,
  Duration,
  describeType,
  type Eventually,
  Filesize,
  incorrectValue,
  isList,
  isNumeric,
  mapCells,
  type Numeric,
  Range,
  Rec,
  rest,
  t,
  unsupportedInput,
  type Value,
  wrongInputType,
} from "../../src/kit.ts";
import { Flow } from "../../src/values/streams/flow.ts";

/** Takes values one at a time, and keeps only what its result needs. */
export interface Accumulator {
  add(value: Value): void;
  /** Undefined when it needs a value and got none. */
  result(): Value | undefined;
}

type StartAccumulator = (call: Call) => Accumulator;

export type Quantity = Numeric | Filesize | Duration;

export const columnsArgument = { columns: rest(t.cellPath, "Work on these cells alone, and leave the others be.") };

/** What the declarations of `math sum` and its kin have in common. */
export const reducingCommand = {
  category: "math",
  takes: "data",
  args: columnsArgument,
  effects: "none",
  isConst: true,
  borrowsInput: true,
} as const;

export const NUMBER_IO = ["list<number> -> number", "range -> number", "table -> record", "record -> record"];
export const QUANTITY_IO = [...NUMBER_IO, "list<duration> -> duration", "list<filesize> -> filesize"];

export function asQuantity(value: Value, call: Call): Quantity {
  if (isNumeric(value) || value instanceof Filesize || value instanceof Duration) return value;
  throw wrongInputType("int, float, filesize, or duration", describeType(value), call);
}

export function operatorSite(call: Call): OperatorSite {
  return { left: call.inputSpan, operator: call.head, right: call.inputSpan };
}

/** Reduces a list to a value, a table to a record of its columns, and each chosen cell of a record on its own. */
export function accumulate(
  input: Data,
  paths: readonly CellPath[],
  call: Call,
  start: StartAccumulator,
): Eventually<Data> {
  if (input instanceof Range && input.end === null) throw incorrectValue("Range must be bounded", call.inputSpan);
  if (paths.length > 0) return mapCells(input, paths, call, (cell) => reduceCell(cell, start(call), call));
  if (input instanceof Rec) return input.mapCells((cell) => reduceCell(cell, start(call), call));
  if (!(input instanceof Flow || input instanceof Range)) {
    const isTable = isList(input) && input[0] instanceof Rec;
    return reduceCell(input, isTable ? byColumn(start, call) : start(call), call);
  }
  let accumulator = start(call);
  const visit = (row: Value, index: number) => {
    if (index === 0 && row instanceof Rec) accumulator = byColumn(start, call);
    accumulator.add(row);
  };
  return after(call.rows(input).forEach(visit), () => finish(accumulator, call));
}

function reduceCell(cell: Value, accumulator: Accumulator, call: Call): Value {
  if (isList(cell)) for (const item of cell) accumulator.add(item);
  else accumulator.add(cell);
  return finish(accumulator, call);
}

function finish(accumulator: Accumulator, call: Call): Value {
  const result = accumulator.result();
  if (result === undefined) throw unsupportedInput("Empty input", call);
  return result;
}

function byColumn(start: StartAccumulator, call: Call): Accumulator {
  const columns = new Map<string, Accumulator>();
  return {
    add(row) {
      if (!(row instanceof Rec)) throw wrongInputType("record", describeType(row), call);
      row.names.forEach((name, index) => {
        if (!columns.has(name)) columns.set(name, start(call));
        columns.get(name)?.add(row.cells[index]);
      });
    },
    result: () => Rec.fromEntries([...columns].map(([name, column]) => [name, finish(column, call)])),
  };
}

/** A quantity as a bare number, of bytes or nanoseconds where it has a unit. */
export function amountOf(quantity: Quantity): number | bigint {
  if (typeof quantity !== "object") return quantity;
  if (quantity instanceof Filesize) return quantity.bytes;
  return quantity instanceof Duration ? quantity.nanos : quantity.value;
}
