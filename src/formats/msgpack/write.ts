import { CellPath } from "../../values/cell-path.ts";
import { DateTime, NANOS_PER_SECOND } from "../../values/dates/date-time.ts";
import { Float, type Int, isInt } from "../../values/numbers.ts";
import { Range } from "../../values/range.ts";
import { Rec } from "../../values/record.ts";
import { isList, type List, type Value } from "../../values/value.ts";
import { HugeInteger } from "../huge-integer.ts";
import { type ClosureWriter, standIn } from "../plain-value.ts";
import { TIMESTAMP_TYPE } from "./read.ts";

export function toMsgpack(value: Value, writeClosure: ClosureWriter, itemsOf: (range: Range) => List): Buffer {
  const writer = new MsgpackWriter(writeClosure, itemsOf);
  writer.value(value);
  return writer.bytes.subarray(0, writer.length);
}

class MsgpackWriter {
  bytes = Buffer.allocUnsafe(256);
  length = 0;
  private readonly writeClosure: ClosureWriter;
  private readonly itemsOf: (range: Range) => List;

  constructor(writeClosure: ClosureWriter, itemsOf: (range: Range) => List) {
    this.writeClosure = writeClosure;
    this.itemsOf = itemsOf;
  }

  value(value: Value): void {
    if (typeof value === "string") this.string(value);
    else if (isInt(value)) this.int(value);
    else if (typeof value === "boolean") this.start(value ? 0xc3 : 0xc2, 0);
    else if (value === null) this.start(0xc0, 0);
    else if (value instanceof Rec) this.record(value);
    else if (isList(value)) this.list(value);
    else if (value instanceof Float) this.float(value);
    else if (value instanceof Uint8Array) this.binary(value);
    else if (value instanceof DateTime) this.date(value);
    else if (value instanceof Range) this.list(this.itemsOf(value));
    else if (value instanceof CellPath) this.list(value.members.map((member) => member.key));
    else this.value(standIn(value, this.writeClosure));
  }

  private record({ names, cells }: Rec): void {
    if (cells.length < 16) this.start(0x80 + cells.length, 0);
    else this.counted(0xde, 2, cells.length);
    for (const [index, cell] of cells.entries()) {
      this.string(names[index]);
      this.value(cell);
    }
  }

  private list(items: List): void {
    if (items.length < 16) this.start(0x90 + items.length, 0);
    else this.counted(0xdc, 2, items.length);
    for (const item of items) this.value(item);
  }

  private string(text: string): void {
    const size = Buffer.byteLength(text);
    if (size < 32) this.start(0xa0 + size, 0);
    else this.counted(0xd9, 1, size);
    const at = this.reserve(size);
    this.bytes.write(text, at);
  }

  private binary(data: Uint8Array): void {
    this.counted(0xc4, 1, data.length);
    const at = this.reserve(data.length);
    this.bytes.set(data, at);
  }

  private int(value: Int): void {
    if (value >= -32 && value < 128) {
      this.start(Number(value) & 0xff, 0);
    } else if (value >= 2 ** 32 || value < -(2 ** 31)) {
      const at = this.start(value < 0 ? 0xd3 : 0xcf, 8);
      this.bytes.writeBigUInt64BE(BigInt.asUintN(64, BigInt(value)), at);
    } else if (value > 0) {
      this.counted(0xcc, 1, Number(value));
    } else {
      const step = value >= -128 ? 0 : value >= -32768 ? 1 : 2;
      const at = this.start(0xd0 + step, 1 << step);
      this.bytes.writeIntBE(Number(value), at, 1 << step);
    }
  }

  private float(float: Float): void {
    const whole = float instanceof HugeInteger ? BigInt(float.digits) : 0n;
    if (whole > 0n && whole < 2n ** 64n) {
      this.int(whole);
    } else {
      const at = this.start(0xcb, 8);
      this.bytes.writeDoubleBE(float.value, at);
    }
  }

  private date(date: DateTime): void {
    const nanos = date.parts.nanosecond;
    const seconds = (date.epochNanos - BigInt(nanos)) / NANOS_PER_SECOND;
    const isShort = nanos === 0 && seconds >= 0n && seconds < 2n ** 32n;
    const at = isShort ? this.start(0xd6, 5) : this.start(0xc7, 14);
    if (!isShort) this.bytes[at] = 12;
    const data = this.bytes.writeInt8(TIMESTAMP_TYPE, isShort ? at : at + 1);
    this.bytes.writeUInt32BE(isShort ? Number(seconds) : nanos, data);
    if (!isShort) this.bytes.writeBigInt64BE(seconds, data + 4);
  }

  /** A number in the smallest form of a family whose markers stand for 1, 2 and 4 bytes in turn. */
  private counted(firstMarker: number, firstSize: number, count: number): void {
    let [marker, size] = [firstMarker, firstSize];
    for (; count >= 256 ** size; size *= 2) marker++;
    const at = this.start(marker, size);
    this.bytes.writeUIntBE(count, at, size);
  }

  /** Writes a marker, and gives the position of the room that follows it. */
  private start(marker: number, room: number): number {
    const at = this.reserve(1 + room);
    this.bytes[at] = marker;
    return at + 1;
  }

  private reserve(size: number): number {
    if (this.length + size > this.bytes.length) this.bytes = Buffer.concat([this.bytes], (this.length + size) * 2);
    this.length += size;
    return this.length - size;
  }
}
