import { CellPath } from "./cell-path.ts";
import { CustomValue } from "./custom-value.ts";
import { DateTime } from "./dates/date-time.ts";
import { Float, formatFloat } from "./numbers.ts";
import { Range } from "./range.ts";
import { Rec } from "./record.ts";
import { ClosureValue, Duration, Filesize, Glob } from "./scalars.ts";
import { toBuffer } from "./streams/byte-stream.ts";
import { isList, type Value } from "./value.ts";

/**
 * A map keyed by the content of values. It is stricter than `==`, which is approximate and so cannot be hashed:
 * 1 and 1.0 are different keys. The order of a record's fields does not count.
 */
export class ValueMap<T> {
  private readonly byPrimitive = new Map<Value, T>();
  private readonly byFingerprint = new Map<string, T>();

  get(key: Value): T | undefined {
    return typeof key === "object" ? this.byFingerprint.get(fingerprint(key)) : this.byPrimitive.get(key);
  }

  /** The entry for a key, which `create` makes if there is none yet. */
  ensure(key: Value, create: () => T): T {
    if (typeof key === "object") return ensureEntry(this.byFingerprint, fingerprint(key), create);
    return ensureEntry(this.byPrimitive, key, create);
  }
}

export class ValueSet {
  private readonly positions = new ValueMap<number>();
  private size = 0;
  private readonly nextPosition = () => this.size++;

  constructor(values: readonly Value[] = []) {
    for (const value of values) this.add(value);
  }

  has(value: Value): boolean {
    return this.positions.get(value) !== undefined;
  }

  /** Tells whether the value was new. */
  add(value: Value): boolean {
    const sizeBefore = this.size;
    return this.positions.ensure(value, this.nextPosition) === sizeBefore;
  }
}

export function ensureEntry<Key, T>(map: Map<Key, T>, key: Key, create: () => T): T {
  let entry = map.get(key);
  if (entry === undefined) {
    entry = create();
    map.set(key, entry);
  }
  return entry;
}

/** A text that two values share exactly when they have the same type and content. */
export function fingerprint(value: Value): string {
  if (typeof value === "string") return `s${value.length}:${value}`;
  if (typeof value !== "object" || value === null) return String(value);
  if (value instanceof Float) return `f${formatFloat(value.value)}`;
  if (isList(value)) return `[${value.map(fingerprint).join()}]`;
  if (value instanceof Rec) {
    const fields = value.cells.map((cell, index) => fingerprint(value.names[index]) + fingerprint(cell));
    return `{${fields.sort().join()}}`;
  }
  if (value instanceof Filesize) return `b${value.bytes}`;
  if (value instanceof Duration) return `d${value.nanos}`;
  if (value instanceof DateTime) return `t${value.epochNanos}@${value.offset}`;
  if (value instanceof Glob) return fingerprint(value.pattern);
  if (value instanceof Uint8Array) return `x${toBuffer(value).toString("hex")}`;
  if (value instanceof Range || value instanceof CellPath) return `p${fingerprint(value.toString())}`;
  if (value instanceof ClosureValue) return `c${value.id}`;
  if (value instanceof CustomValue) return `u${fingerprint([value.typeName, value.toPlain()])}`;
  throw value;
}
