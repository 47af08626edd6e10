import type { CellPath } from "../values/cell-path.ts";
import { followMember } from "../values/follow-path.ts";
import { Range } from "../values/range.ts";
import { ByteStream } from "../values/streams/byte-stream.ts";
import { after, type Eventually } from "../values/streams/eventually.ts";
import type { Data, ListStream } from "../values/streams/pipe-data.ts";
import { Stream } from "../values/streams/stream.ts";
import { changePath } from "../values/update-path.ts";
import { isList, type Value } from "../values/value.ts";
import type { Call } from "./call.ts";

/**
 * The shape of most `str`, `into`, `path` and `bytes` commands: change the input, or each of its items,
 * or, when paths are given, the cells at those paths. A list gives a stream.
 */
export function mapCells(
  input: Data,
  paths: readonly CellPath[],
  call: Call,
  changeCell: (cell: Value) => Value,
): Eventually<Data> {
  const change = paths.length === 0 ? changeCell : cellChanger(paths, changeCell);
  if (input instanceof Stream || input instanceof Range || isList(input)) {
    return call.rows(input).map(change) as ListStream;
  }
  return input instanceof ByteStream ? after(input.collect(), change) : change(input);
}

function cellChanger(paths: readonly CellPath[], changeCell: (cell: Value) => Value): (row: Value) => Value {
  const replace = (cell: Value | undefined) => changeCell(cell ?? null);
  const changeAt = (row: Value, { members }: CellPath) => {
    // A row that has no cells fails as it does when it is read.
    if (members.length > 0 && !isList(row)) followMember(row, members[0]);
    return changePath(row, members, "update", replace);
  };
  return (row) => paths.reduce(changeAt, row);
}
