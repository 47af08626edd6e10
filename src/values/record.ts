import type { Value } from "./value.ts";

/** Up to this many names, a scan beats a hash table. */
const SCAN_LIMIT = 12;
/** Wider records are treated as dictionaries, whose sets of names are not worth sharing. */
const SHARING_LIMIT = 48;
/** Bounds the tree of shared column lists when the keys themselves are data. */
const MAX_SHARED_LISTS = 50_000;
let sharedLists = 0;

/** The ordered, distinct names of a record. Rows of one table share it, so a position can be cached against it. */
export class Columns {
  static readonly empty = new Columns([]);

  readonly names: readonly string[];
  private positions: Map<string, number> | undefined = undefined;
  private extensions: Map<string, Columns> | undefined = undefined;
  private lastAdded: string | undefined = undefined;
  /** The cells of the one record that may still add names in place. */
  private owner: readonly Value[] | undefined = undefined;

  /** The names must be distinct. */
  constructor(names: readonly string[]) {
    this.names = names;
  }

  /** The position of a name, or -1. */
  indexOf(name: string): number {
    if (this.names.length <= SCAN_LIMIT) return this.names.indexOf(name);
    this.positions ??= new Map(this.names.map((known, index) => [known, index]));
    return this.positions.get(name) ?? -1;
  }

  /** These columns and one more, which must be new. The rows of a table come to share the result. */
  with(name: string): Columns {
    let extended = this.extensions?.get(name);
    if (extended) return extended;
    extended = new Columns(this.names.concat(name));
    if (this.names.length >= SHARING_LIMIT && this.lastAdded !== name) {
      // A dictionary that gains a key is rarely used again, so it passes its index on and keeps no successor alive.
      this.lastAdded = name;
      extended.positions = this.positions?.set(name, this.names.length);
      this.positions = undefined;
      return extended;
    }
    if (++sharedLists > MAX_SHARED_LISTS) {
      sharedLists = 0;
      Columns.empty.extensions = undefined;
    }
    if (!this.extensions || this.names.length >= SHARING_LIMIT) this.extensions = new Map();
    this.extensions.set(name, extended);
    return extended;
  }

  /** Like `with`, but in constant time for a wide record that is being built in `cells`. */
  grow(name: string, cells: readonly Value[]): Columns {
    if (this.names.length < SHARING_LIMIT) return this.with(name);
    const grown = this.owner === cells ? this : new Columns([...this.names]);
    grown.owner = cells;
    grown.positions?.set(name, grown.names.length);
    (grown.names as string[]).push(name);
    return grown;
  }
}

/** A record: shared column names, and one cell for each. */
export class Rec {
  static readonly empty = new Rec(Columns.empty, []);

  columns: Columns;
  readonly cells: readonly Value[];

  constructor(columns: Columns, cells: readonly Value[]) {
    this.columns = columns;
    this.cells = cells;
  }

  /** For names written in our own code. Users' names need `fromEntries`, since objects reorder keys like "2". */
  static of(fields: Readonly<Record<string, Value | undefined>>): Rec {
    const record = Rec.blank();
    for (const name in fields) {
      const value = fields[name];
      if (value !== undefined) record.set(name, value);
    }
    return record;
  }

  /** A repeated name keeps its first position and its last value. */
  static fromEntries(entries: Iterable<readonly [string, Value]>): Rec {
    const record = Rec.blank();
    for (const [name, value] of entries) record.set(name, value);
    return record;
  }

  /** A fresh record to fill with `set`. */
  static blank(): Rec {
    return new Rec(Columns.empty, []);
  }

  get names(): readonly string[] {
    return this.columns.names;
  }

  get size(): number {
    return this.cells.length;
  }

  has(name: string): boolean {
    return this.columns.indexOf(name) >= 0;
  }

  get(name: string): Value | undefined {
    const index = this.columns.indexOf(name);
    return index < 0 ? undefined : this.cells[index];
  }

  /** The position of a name in any letter case, or -1. An exact match wins. */
  indexIgnoringCase(name: string): number {
    const exact = this.columns.indexOf(name);
    if (exact >= 0) return exact;
    const wanted = name.toLowerCase();
    return this.names.findIndex((known) => known.toLowerCase() === wanted);
  }

  entries(): [string, Value][] {
    return this.cells.map((cell, index) => [this.columns.names[index], cell]);
  }

  /** A copy with one field changed or added. */
  with(name: string, value: Value): Rec {
    const index = this.columns.indexOf(name);
    return index < 0 ? new Rec(this.columns.with(name), [...this.cells, value]) : this.withCell(index, value);
  }

  withCell(index: number, value: Value): Rec {
    const cells = this.cells.slice();
    cells[index] = value;
    return new Rec(this.columns, cells);
  }

  without(name: string): Rec {
    return this.has(name) ? Rec.fromEntries(this.entries().filter(([known]) => known !== name)) : this;
  }

  mapCells(change: (cell: Value, name: string) => Value): Rec {
    const cells = this.cells.map((cell, index) => change(cell, this.columns.names[index]));
    return new Rec(this.columns, cells);
  }

  /** A copy that its maker may `set`. */
  copy(): Rec {
    return new Rec(this.columns, this.cells.slice());
  }

  /** Changes the record in place, so it is only for one from `blank` or `copy` that nothing else holds yet. */
  set(name: string, value: Value): void {
    const cells = this.cells as Value[];
    const index = this.columns.indexOf(name);
    if (index >= 0) {
      cells[index] = value;
    } else {
      this.columns = this.columns.grow(name, cells);
      cells.push(value);
    }
  }
}
