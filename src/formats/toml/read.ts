import type { AST } from "toml-eslint-parser";
import { lazyModule } from "../../lazy-module.ts";
import { parseRfc3339 } from "../../values/dates/rfc3339.ts";
import { Float } from "../../values/numbers.ts";
import { Rec } from "../../values/record.ts";
import type { Value } from "../../values/value.ts";
import { DataFault, nestedTooDeeply } from "../data-fault.ts";
import { wholeNumber } from "../huge-integer.ts";
import { MAX_NESTING } from "../limits.ts";

// This parser is used because it keeps offsets, key order, and the written form of numbers and dates.
const parser = lazyModule<typeof import("toml-eslint-parser")>("toml-eslint-parser");

/** A table, however it was spelled: under a header, through dotted keys, or only as part of a longer header. */
export class TomlTable {
  readonly members = new Map<string, TomlMember>();
  header: AST.TOMLTable | undefined = undefined;
  isDotted = false;
}

export type TomlMember = TomlTable | TomlTable[] | AST.TOMLKeyValue;

/** Throws a `DataFault` at bad text. */
export function readToml(text: string): Value {
  return memberValue(parseToml(text));
}

export function parseToml(text: string): TomlTable {
  const root = new TomlTable();
  for (const statement of statementsOf(text)) {
    if (statement.type === "TOMLKeyValue") addPair(root, statement);
    else addSection(root, statement);
  }
  return root;
}

function statementsOf(text: string) {
  try {
    return parser().parseTOML(text.replace(/\r(?!\n)/g, "\n"), { tomlVersion: "1.1" }).body[0].body;
  } catch (error) {
    if (!(error instanceof parser().ParseError)) throw error;
    const at =
      text[error.index - 1] === "\n" && error.message.startsWith("Unspecified") ? error.index - 1 : error.index;
    throw new DataFault(error.message.charAt(0).toLowerCase() + error.message.slice(1), at);
  }
}

export function keyNames(key: AST.TOMLKey): string[] {
  if (key.keys.length > MAX_NESTING) throw nestedTooDeeply(key.range[0]);
  return key.keys.map((part) => (part.type === "TOMLBare" ? part.name : part.value));
}

/** The parser has refused every clash of names, so each step finds a table or nothing. */
function descend(start: TomlTable, names: readonly string[], isDotted: boolean): TomlTable {
  let table = start;
  for (const name of names) {
    const member = table.members.get(name);
    const found = Array.isArray(member) ? member.at(-1) : member;
    const child = found instanceof TomlTable ? found : Object.assign(new TomlTable(), { isDotted });
    if (!member) table.members.set(name, child);
    table = child;
  }
  return table;
}

function addPair(table: TomlTable, pair: AST.TOMLKeyValue): void {
  const names = keyNames(pair.key);
  descend(table, names.slice(0, -1), true).members.set(names[names.length - 1], pair);
}

function addSection(root: TomlTable, section: AST.TOMLTable): void {
  const names = keyNames(section.key);
  if (section.kind === "array") {
    const { members } = descend(root, names.slice(0, -1), false);
    const name = names[names.length - 1];
    const rows = members.get(name);
    if (Array.isArray(rows)) rows.push(new TomlTable());
    else members.set(name, [new TomlTable()]);
  }
  const table = descend(root, names, false);
  table.header = section;
  for (const pair of section.body) addPair(table, pair);
}

export function memberValue(member: TomlMember, depth = 0): Value {
  if (Array.isArray(member)) return member.map((row) => memberValue(row, depth));
  if (!(member instanceof TomlTable)) return contentValue(member.value, depth);
  const record = Rec.blank();
  for (const [name, child] of member.members) record.set(name, memberValue(child, depth));
  return record;
}

export function contentValue(node: AST.TOMLContentNode, depth = 0): Value {
  if (node.type !== "TOMLValue" && depth >= MAX_NESTING) throw nestedTooDeeply(node.range[0]);
  if (node.type === "TOMLArray") return node.elements.map((element) => contentValue(element, depth + 1));
  if (node.type === "TOMLInlineTable") {
    const table = new TomlTable();
    for (const pair of node.body) addPair(table, pair);
    return memberValue(table, depth + 1);
  }
  if (node.kind === "string" || node.kind === "boolean") return node.value;
  if (node.kind === "integer") return wholeNumber(node.bigint);
  if (node.kind === "float") return new Float(node.value);
  if (node.kind === "local-time") return node.datetime;
  const withSeconds = node.datetime.replace(
    /[ tT](\d\d:\d\d)(:\d\d)?/,
    (_, time, seconds) => `T${time}${seconds ?? ":00"}`,
  );
  return parseRfc3339(withSeconds) ?? node.datetime;
}
