import { Rec } from "../../values/record.ts";
import type { Value } from "../../values/value.ts";
import { DataFault } from "../data-fault.ts";
import type { Place } from "../patch/rewrite.ts";

/** A header or a pair, and where it is written. */
export interface Statement {
  readonly start: number;
  readonly end: number;
}

export interface Key extends Statement {
  readonly names: readonly string[];
}

export interface Pair extends Statement {
  readonly place: Place;
  /** The table under whose header it stands. */
  readonly section: TomlTable;
}

export type TomlMember = TomlTable | TomlTable[] | Pair;

/** A table, however it was spelled: under a header, through dotted keys, or only as part of a longer header. */
export class TomlTable {
  readonly members = new Map<string, TomlMember>();
  readonly isDotted: boolean;
  header: Statement | undefined = undefined;

  constructor(isDotted = false) {
    this.isDotted = isDotted;
  }

  addPair(key: Key, place: Place): void {
    const { members } = this.holderOf(key, true);
    const name = key.names[key.names.length - 1];
    if (members.has(name)) throw definedTwice(key);
    members.set(name, { start: key.start, end: place.end, place, section: this });
  }

  /** Opens `[key]`, or one more row of `[[key]]`. */
  addSection(key: Key, isRow: boolean): TomlTable {
    const { members } = this.holderOf(key, false);
    const name = key.names[key.names.length - 1];
    const known = members.get(name);
    const table = !isRow && known instanceof TomlTable ? known : new TomlTable();
    if (known === undefined) members.set(name, isRow ? [table] : table);
    else if (isRow && Array.isArray(known)) known.push(table);
    else if (known !== table || table.header || table.isDotted) throw definedTwice(key);
    table.header = key;
    return table;
  }

  private holderOf(key: Key, isDotted: boolean): TomlTable {
    let table: TomlTable = this;
    for (const name of key.names.slice(0, -1)) {
      const member: TomlMember = table.members.get(name) ?? new TomlTable(isDotted);
      table.members.set(name, member);
      const child = Array.isArray(member) ? member.at(-1) : member;
      if (!(child instanceof TomlTable) || (isDotted && child.header)) throw definedTwice(key);
      table = child;
    }
    return table;
  }
}

function definedTwice({ start, end }: Key): DataFault {
  return new DataFault("this is already defined", start, end);
}

export function memberValue(member: TomlMember): Value {
  if (Array.isArray(member)) return member.map(memberValue);
  if (!(member instanceof TomlTable)) return member.place.value;
  const record = Rec.blank();
  for (const [name, child] of member.members) record.set(name, memberValue(child));
  return record;
}
