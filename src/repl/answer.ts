import { Rec } from "../values/record.ts";
import { ByteStream } from "../values/streams/byte-stream.ts";
import { type PipeData, withMetadata, withoutMetadata } from "../values/streams/pipe-data.ts";
import { Stream } from "../values/streams/stream.ts";
import { isList, type Value } from "../values/value.ts";

/** Roughly what any value costs, besides its text. */
const BYTES_PER_VALUE = 48;

/** Passes a result on, and hands `keep` as much of it as fits in a number of bytes, for `$ans.last`. */
export function keeping(result: PipeData, budget: number, keep: (value: Value) => void): PipeData {
  const data = withoutMetadata(result);
  if (data instanceof ByteStream || data === null) return result;
  const rows: Value[] = [];
  let left = budget;
  const take = (row: Value) => {
    if (left >= 0) left -= sizeOf(row);
    if (left >= 0) rows.push(row);
    return row;
  };
  if (data instanceof Stream) {
    // The rows are handed over only at the end, because the stream may itself be reading `$ans`.
    return withMetadata(
      data.map(take).finally(() => keep(rows)),
      data.metadata,
    );
  }
  if (isList(data)) data.forEach(take);
  if (isList(data)) keep(rows);
  else if (typeof data === "string" || data instanceof Uint8Array) keep(data.slice(0, budget));
  else keep(sizeOf(data) <= budget ? data : null);
  return result;
}

function sizeOf(value: Value): number {
  if (typeof value === "string" || value instanceof Uint8Array) return BYTES_PER_VALUE + value.length;
  const parts = value instanceof Rec ? value.cells : isList(value) ? value : [];
  return parts.reduce<number>((total, part) => total + sizeOf(part), BYTES_PER_VALUE);
}
