import {
  after,
  ByteStream,
  type Call,
  DateTime,
  Duration,
  defineCommand,
  Filesize,
  isList,
  Range,
  Rec,
  ShellError,
  Stream,
  toggle,
  type Value,
} from "../../src/kit.ts";
import { debugText } from "../../src/runtime/error-record.ts";
import { formatRfc3339 } from "../../src/values/dates/rfc3339.ts";
import { kindOf } from "../../src/values/type-of.ts";

export const debug = defineCommand({
  name: "debug",
  category: "debug",
  summary: "Turn each value into text that shows all of it.",
  keywords: ["dump", "repr"],
  io: ["any -> string", "list<any> -> list<string>"],
  takes: "data",
  flags: {
    raw: toggle("r", "Show the structure, with the kind of every value in it."),
    rawValue: toggle("v", "Show the bare content in quotes, with special characters escaped."),
  },
  effects: "none",
  examples: [
    { about: "Show nested values in full", code: "[{a: [1 2]} 1500b] | debug", result: "['{a: [1, 2]}' '1.5 kB']" },
    { about: "Reveal a tab", code: `"a\\tb" | debug --raw-value`, result: `'"a\\tb"'` },
  ],
  run(input, { raw, rawValue }, call) {
    const show = (value: Value) => {
      if (raw) return structureOf(value, "", call);
      if (value instanceof ShellError) return debugText(value);
      return rawValue ? quoted(bareText(value, call)) : call.display(value);
    };
    if (input instanceof ByteStream) return after(input.collect(), show);
    if (input instanceof Stream || input instanceof Range) return call.rows(input).map(show);
    return isList(input) ? input.map(show) : show(input);
  },
});

function bareText(value: Value, call: Call): string {
  if (value === null) return "nothing";
  if (value instanceof Filesize) return String(value.bytes);
  if (value instanceof Duration) return String(value.nanos);
  if (value instanceof Uint8Array) return Buffer.from(value).toString();
  if (value instanceof DateTime) return formatRfc3339(value);
  return value instanceof ShellError ? debugText(value) : call.display(value);
}

function quoted(text: string): string {
  const named: Record<string, string> = { "\0": "0", "\t": "t", "\n": "n", "\r": "r", '"': '"', "\\": "\\" };
  const escaped = (character: string) => `\\${named[character] ?? `u{${character.charCodeAt(0).toString(16)}}`}`;
  return `"${text.replace(/["\\\0-\x1f\x7f-\x9f]/g, escaped)}"`;
}

function structureOf(value: Value, indent: string, call: Call): string {
  const kind = kindOf(value).replace(/(?:^|-)(.)/g, (_, letter: string) => letter.toUpperCase());
  const inner = `${indent}    `;
  const field = value === null ? [] : [`${isList(value) ? "vals" : "val"}: ${contentOf(value, inner, call)}`];
  return `${kind} ${bracketed("{", field, "}", indent)}`;
}

function contentOf(value: Value, indent: string, call: Call): string {
  const nested = (item: Value) => structureOf(item, `${indent}    `, call);
  if (isList(value)) return bracketed("[", value.map(nested), "]", indent);
  if (value instanceof Uint8Array) return bracketed("[", Array.from(value, String), "]", indent);
  if (value instanceof Rec) {
    const fields = value.entries().map(([name, cell]) => `${quoted(name)}: ${nested(cell)}`);
    return bracketed("{", fields, "}", indent);
  }
  return typeof value === "string" ? quoted(value) : bareText(value, call);
}

function bracketed(open: string, items: readonly string[], close: string, indent: string): string {
  if (items.length === 0) return open + close;
  return `${open}\n${items.map((item) => `${indent}    ${item},\n`).join("")}${indent}${close}`;
}
