// Written by hand: the libraries give one kind of number and plain objects, which lose 2.0 and the order of keys.
import { DateTime, NANOS_PER_SECOND } from "../../values/dates/date-time.ts";
import { Float } from "../../values/numbers.ts";
import { Rec } from "../../values/record.ts";
import { decodeUtf8 } from "../../values/streams/byte-stream.ts";
import type { Value } from "../../values/value.ts";
import { DataFault, nestedTooDeeply } from "../data-fault.ts";
import { wholeNumber } from "../huge-integer.ts";
import { MAX_NESTING } from "../limits.ts";

export const TIMESTAMP_TYPE = -1;

/** The bytes ran out in the middle of a value; more may yet arrive. */
export class CutShort extends DataFault {}

/** Throws a `DataFault` at bad bytes. */
export class MsgpackReader {
  at = 0;
  private readonly bytes: Buffer;

  constructor(bytes: Buffer) {
    this.bytes = bytes;
  }

  value(depth = 0): Value {
    const { bytes } = this;
    const marker = this.unsigned(1);
    if (marker < 0x80) return marker;
    if (marker >= 0xe0) return marker - 0x100;
    if (marker < 0x90) return this.record(marker - 0x80, depth);
    if (marker < 0xa0) return this.list(marker - 0x90, depth);
    if (marker < 0xc0) return this.string(marker - 0xa0);
    if (marker === 0xc0) return null;
    if (marker === 0xc1) throw new DataFault("no value starts with the byte c1", this.at - 1);
    if (marker <= 0xc3) return marker === 0xc3;
    if (marker <= 0xc6) return Buffer.from(this.slice(this.unsigned(1 << (marker - 0xc4))));
    if (marker <= 0xc9) return this.extension(this.unsigned(1 << (marker - 0xc7)));
    if (marker === 0xca) return new Float(bytes.readFloatBE(this.take(4)));
    if (marker === 0xcb) return new Float(bytes.readDoubleBE(this.take(8)));
    if (marker <= 0xce) return this.unsigned(1 << (marker - 0xcc));
    if (marker === 0xcf) return wholeNumber(bytes.readBigUInt64BE(this.take(8)));
    if (marker <= 0xd2) return this.signed(1 << (marker - 0xd0));
    if (marker === 0xd3) return wholeNumber(bytes.readBigInt64BE(this.take(8)));
    if (marker <= 0xd8) return this.extension(1 << (marker - 0xd4));
    if (marker <= 0xdb) return this.string(this.unsigned(1 << (marker - 0xd9)));
    if (marker <= 0xdd) return this.list(this.unsigned(2 << (marker - 0xdc)), depth);
    return this.record(this.unsigned(2 << (marker - 0xde)), depth);
  }

  private list(length: number, depth: number): Value[] {
    if (depth >= MAX_NESTING) throw nestedTooDeeply(this.at);
    const items: Value[] = [];
    while (items.length < length) items.push(this.value(depth + 1));
    return items;
  }

  private record(size: number, depth: number): Rec {
    if (depth >= MAX_NESTING) throw nestedTooDeeply(this.at);
    const record = Rec.blank();
    for (let count = 0; count < size; count++) {
      const start = this.at;
      const name = this.value(depth + 1);
      if (typeof name !== "string") throw new DataFault("a key is not a string", start);
      record.set(name, this.value(depth + 1));
    }
    return record;
  }

  private string(length: number): string {
    const start = this.take(length);
    const text = this.bytes.toString("utf8", start, this.at);
    if (!text.includes("\ufffd") || decodeUtf8(this.bytes.subarray(start, this.at)) !== undefined) return text;
    throw new DataFault("a string is not UTF-8", start).coded("nu::parser::non_utf8_custom", "Non-UTF8 string");
  }

  private extension(length: number): DateTime {
    const start = this.at;
    const type = this.signed(1);
    const data = this.slice(length);
    if (type !== TIMESTAMP_TYPE || ![4, 8, 12].includes(length)) {
      throw new DataFault(`extension type ${type} is not known`, start);
    }
    let [seconds, nanos] = [BigInt(data.readUInt32BE()), 0n];
    if (length === 8) [seconds, nanos] = [BigInt.asUintN(34, data.readBigUInt64BE()), data.readBigUInt64BE() >> 34n];
    if (length === 12) [seconds, nanos] = [data.readBigInt64BE(4), BigInt(data.readUInt32BE())];
    const date = new DateTime(seconds * NANOS_PER_SECOND + nanos, 0);
    if (!date.isInRange) throw new DataFault("a date is out of range", start);
    return date;
  }

  private unsigned(size: number): number {
    return this.bytes.readUIntBE(this.take(size), size);
  }

  private signed(size: number): number {
    return this.bytes.readIntBE(this.take(size), size);
  }

  private slice(length: number): Buffer {
    return this.bytes.subarray(this.take(length), this.at);
  }

  /** Passes some bytes, and gives the position of the first. */
  private take(length: number): number {
    if (this.at + length > this.bytes.length) throw new CutShort("the data ends inside a value", this.bytes.length);
    this.at += length;
    return this.at - length;
  }
}
