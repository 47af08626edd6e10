// Written by hand, because scripts see the exact layout and quoting.
import { CellPath } from "../../values/cell-path.ts";
import { DateTime } from "../../values/dates/date-time.ts";
import { formatRfc3339 } from "../../values/dates/rfc3339.ts";
import { Float, formatFloat } from "../../values/numbers.ts";
import { Range } from "../../values/range.ts";
import { Rec } from "../../values/record.ts";
import { Duration } from "../../values/scalars.ts";
import { isList, type Value } from "../../values/value.ts";
import { HugeInteger } from "../huge-integer.ts";
import { type ClosureWriter, closureSource, standIn } from "../plain-value.ts";

const CONTROL = /[\0-\x08\x0b-\x1f\x7f]/;
const ESCAPES: Readonly<Record<string, string>> = {
  "\b": "\\b",
  "\t": "\\t",
  "\n": "\\n",
  "\f": "\\f",
  "\r": "\\r",
  '"': '\\"',
  "\\": "\\\\",
};

export function toToml(record: Rec, writeClosure: ClosureWriter = closureSource): string {
  return sections(record, [], false, writeClosure).join("\n");
}

export function isTableList(value: Value): value is readonly Rec[] {
  return isList(value) && value.length > 0 && value.every((item) => item instanceof Rec);
}

/** Whether a value is written under a header, rather than after `=`. */
export function takesHeader(value: Value): value is Rec | readonly Rec[] {
  return value instanceof Rec || isTableList(value);
}

/** The sections of a table at a path, and of those inside it. Each ends in a line break. */
export function sections(table: Rec, path: readonly string[], isRow: boolean, writeClosure = closureSource): string[] {
  let own = "";
  const inner: string[][] = [];
  for (const [name, value] of table.entries()) {
    if (value instanceof Rec) inner.push(sections(value, [...path, name], false, writeClosure));
    else if (isTableList(value)) inner.push(value.flatMap((row) => sections(row, [...path, name], true, writeClosure)));
    else own += `${tomlKey(name)} = ${inlineToml(value, true, writeClosure)}\n`;
  }
  const dotted = path.map(tomlKey).join(".");
  if (isRow) own = `[[${dotted}]]\n${own}`;
  else if (path.length > 0 && (own !== "" || table.size === 0)) own = `[${dotted}]\n${own}`;
  return own === "" ? inner.flat() : [own, ...inner.flat()];
}

/** `spreads` puts each item of a list of several on its own line. */
export function inlineToml(value: Value, spreads: boolean, writeClosure = closureSource): string {
  if (typeof value === "string") return tomlString(value);
  if (typeof value !== "object") return String(value);
  // TOML has no null and no range; these are the marks that Nushell leaves.
  if (value === null) return '"<Nothing>"';
  if (value instanceof Range) return '"<Range>"';
  if (value instanceof HugeInteger) return value.digits;
  if (value instanceof Float) return formatFloat(value.value).toLowerCase();
  if (value instanceof DateTime) return dateText(value);
  if (value instanceof Duration) return `"${value.nanos}"`;
  const write = (item: Value) => inlineToml(item, spreads, writeClosure);
  if (value instanceof CellPath) return write(value.members.map((member) => member.key));
  if (value instanceof Rec) {
    const fields = value.entries().map(([name, cell]) => `${tomlKey(name)} = ${write(cell)}`);
    return fields.length === 0 ? "{}" : `{ ${fields.join(", ")} }`;
  }
  if (!isList(value)) return write(standIn(value, writeClosure));
  if (!spreads || value.length < 2) return `[${value.map(write).join(", ")}]`;
  return `[\n${value.map((item) => `    ${write(item)},\n`).join("")}]`;
}

function dateText(date: DateTime): string {
  const fraction = String(date.parts.nanosecond)
    .padStart(9, "0")
    .replace(/(?<=\d)0+$/, "");
  return formatRfc3339(date).replace(/(?:\.\d+)?(?=[+-]\d\d:\d\d$)/, `.${fraction}`);
}

export function tomlKey(name: string): string {
  if (/^[\w-]+$/.test(name)) return name;
  return /["\\]/.test(name) && canBeLiteral(name) ? `'${name}'` : basicString(name);
}

export function canBeLiteral(text: string): boolean {
  return !CONTROL.test(text) && !/['\n]/.test(text);
}

export function basicString(text: string): string {
  return `"${text.replace(/["\\\0-\x1f\x7f]/g, escaped)}"`;
}

/** The form that needs the fewest escapes. */
function tomlString(text: string): string {
  const hasControl = CONTROL.test(text);
  const opening = text.includes("\n") ? "\n" : "";
  if (!opening && (hasControl || !/["\\]/.test(text))) return basicString(text);
  if (canBeLiteral(text)) return `'${text}'`;
  if (!hasControl && /\\|"""/.test(text) && !text.includes("'''")) return `'''${opening}${text}'''`;
  if (!opening && /\\|"""/.test(text)) return basicString(text);
  const content = text.replace(/[\\\0-\x09\x0b-\x1f\x7f]/g, escaped).replaceAll('"""', '""\\"');
  return `"""${opening}${content}"""`;
}

function escaped(character: string): string {
  return ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
}
