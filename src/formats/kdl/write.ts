import { unsupportedInput } from "../../diagnostics/common-errors.ts";
import { ShellError } from "../../diagnostics/shell-error.ts";
import type { Call } from "../../runtime/call.ts";
import { Float } from "../../values/numbers.ts";
import { Rec } from "../../values/record.ts";
import { ClosureValue } from "../../values/scalars.ts";
import { kindOf } from "../../values/type-of.ts";
import { isList, type List, type Value } from "../../values/value.ts";
import { shortFloat } from "../float-text.ts";
import { HugeInteger } from "../huge-integer.ts";
import type { ClosureTreatment } from "../non-roundtrip.ts";
import { closureSource } from "../plain-value.ts";
import { toTagged } from "../tagged-value.ts";
import type { KdlOptions } from "./read.ts";

const NEEDS_QUOTES = /^$|^[+-]?\.?\d|^(?:true|false|null|-?inf|nan)$|[\s\\/(){}[\];"#=\p{Cc}\p{Cf}]/u;
const ESCAPES: Readonly<Record<string, string>> = {
  "\n": "n",
  "\r": "r",
  "\t": "t",
  "\b": "b",
  "\f": "f",
  '"': '"',
  "\\": "\\",
};

export function toKdl(value: Value, { spec, format }: KdlOptions, closures: ClosureTreatment, call: Call): string {
  const writer = new KdlWriter(spec, closures, call);
  if (format === "jik") return writer.value("-", value, "");
  return (isList(value) ? value : [value]).map((row) => writer.row(row, "")).join("");
}

class KdlWriter {
  private readonly spec: 1 | 2;
  private readonly closures: ClosureTreatment;
  private readonly call: Call;

  constructor(spec: 1 | 2, closures: ClosureTreatment, call: Call) {
    this.spec = spec;
    this.closures = closures;
    this.call = call;
  }

  value(name: string, value: Value, margin: string): string {
    const inner = `${margin}    `;
    if (value instanceof Rec) {
      const nested = value.entries().filter(([, cell]) => isCollection(cell));
      const props = value.entries().filter(([, cell]) => !isCollection(cell));
      // A lone child named `-` would read as a list's item.
      const tag = props.length === 0 && nested.every(([key]) => key === "-") ? "object" : undefined;
      return this.node(
        name,
        tag,
        [],
        props,
        nested.map(([key, cell]) => this.value(key, cell, inner)),
        margin,
      );
    }
    if (!isList(value)) return this.node(name, undefined, [value], [], [], margin);
    if (!value.some(isCollection)) {
      return this.node(name, value.length < 2 ? "array" : undefined, value, [], [], margin);
    }
    return this.node(
      name,
      undefined,
      [],
      [],
      value.map((item) => this.value("-", item, inner)),
      margin,
    );
  }

  row(row: Value, margin: string): string {
    const field = (name: string) => (row instanceof Rec ? row.get(name) : undefined);
    const [name, args, props, children, type] = ["name", "args", "props", "children", "type"].map(field);
    if (typeof name !== "string" || !isList(args) || !(props instanceof Rec) || !isList(children)) {
      throw unsupportedInput("a node needs a `name`, a list of `args`, a record of `props` and `children`", this.call);
    }
    const repeated = (key: string) => (props.has(key.replace(/@\d+$/, "")) ? key.replace(/@\d+$/, "") : key);
    const fields = props.entries().map(([key, cell]): [string, Value] => [repeated(key), cell]);
    const inner = children.map((child) => this.row(child, `${margin}    `));
    return this.node(name, typeof type === "string" ? type : undefined, args, fields, inner, margin);
  }

  private node(
    name: string,
    tag: string | undefined,
    args: List,
    props: [string, Value][],
    children: string[],
    margin: string,
  ) {
    const words = [
      (tag === undefined ? "" : `(${this.name(tag)})`) + this.name(name),
      ...args.map((arg) => this.literal(arg)),
      ...props.map(([key, cell]) => `${this.name(key)}=${this.literal(cell)}`),
    ];
    return `${margin}${words.join(" ")}${children.length > 0 ? ` {\n${children.join("")}${margin}}` : ""}\n`;
  }

  private literal(value: Value): string {
    if (typeof value === "string") return this.spec === 1 ? quoted(value) : this.name(value);
    if (value === null || typeof value === "boolean") return this.spec === 1 ? `${value}` : `#${value}`;
    if (typeof value !== "object") return String(value);
    if (value instanceof Float) return this.float(value);
    if (value instanceof ShellError) throw value;
    if (value instanceof ClosureValue) {
      if (this.closures !== "error") return this.literal(this.closures === "null" ? null : closureSource(value));
      throw unsupportedInput("a closure cannot be read back; `--serialize` writes its source", this.call);
    }
    const type = value instanceof Rec && value.size === 2 && value.has("value") ? value.get("type") : undefined;
    if (value instanceof Rec && typeof type === "string") {
      return `(${this.name(type)})${this.literal(value.get("value") ?? null)}`;
    }
    const tagged = toTagged(value);
    if (!tagged) throw unsupportedInput(`a ${kindOf(value)} cannot be an argument or property in KDL`, this.call);
    return `(${tagged.tag})${tagged.isNumber ? tagged.text : this.literal(tagged.text)}`;
  }

  private float(float: Float): string {
    if (float instanceof HugeInteger) return float.digits;
    if (Number.isFinite(float.value)) return shortFloat(float.value).replace("e+", "e");
    if (this.spec === 1) throw unsupportedInput("version 1 of KDL has no infinity or NaN", this.call);
    return Number.isNaN(float.value) ? "#nan" : float.value > 0 ? "#inf" : "#-inf";
  }

  private name(text: string): string {
    return NEEDS_QUOTES.test(text) || (this.spec === 1 && /[<>,]/.test(text)) ? quoted(text) : text;
  }
}

function isCollection(value: Value): boolean {
  return value instanceof Rec || isList(value);
}

function quoted(text: string): string {
  const escaped = (character: string) => `\\${ESCAPES[character] ?? `u{${character.codePointAt(0)?.toString(16)}}`}`;
  return `"${text.replace(/["\\\p{Cc}\u200e\u200f\u2028-\u202e\u2066-\u2069\ufeff]/gu, escaped)}"`;
}
