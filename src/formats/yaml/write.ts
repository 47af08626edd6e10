// Written by hand, because scripts see the exact layout and quoting.
import { label, ShellError } from "../../diagnostics/shell-error.ts";
import type { Span } from "../../source/source-file.ts";
import { CustomValue } from "../../values/custom-value.ts";
import { Float } from "../../values/numbers.ts";
import { Rec } from "../../values/record.ts";
import { ClosureValue } from "../../values/scalars.ts";
import { isList, type List, type Value } from "../../values/value.ts";
import { shortFloat } from "../float-text.ts";
import { HugeInteger } from "../huge-integer.ts";
import { closureSource } from "../plain-value.ts";
import { toTagged } from "../tagged-value.ts";
import type { YamlSpec } from "./scalars.ts";
import { canBePlain, doubleQuoted, FOLD_WIDTH, foldedBlock, keyText, literalBlock, singleQuoted } from "./strings.ts";

export interface YamlStyle {
  readonly spec: YamlSpec;
  readonly step: number;
  /** Dashes stand directly under their key. */
  readonly compactLists: boolean;
  readonly quote: "auto" | "single" | "double";
  readonly closures: "error" | "null" | "lossy";
  /** Where to point when a value cannot be written. */
  readonly span?: Span;
}

export const DEFAULT_STYLE: YamlStyle = { spec: "1.2", step: 2, compactLists: true, quote: "auto", closures: "error" };

/** Longer keys need the explicit `?` form. */
const MAX_SIMPLE_KEY = 1000;

export function toYaml(value: Value, style: YamlStyle): string {
  return `${new YamlWriter(style).item(value, 0, 0, 0)}\n`;
}

/** `depth` counts the collections around a value, and `column` is where its first line starts. */
class YamlWriter {
  private readonly style: YamlStyle;
  private readonly keys = new Map<string, string>();

  constructor(style: YamlStyle) {
    this.style = style;
  }

  /** A value that stands alone or after a dash at `parent`. */
  item(value: Value, depth: number, column: number, parent: number): string {
    if (value instanceof Rec && value.size > 0) return this.record(value, depth, column);
    if (isList(value) && value.length > 0) return this.list(value, depth, column);
    return this.scalar(value, this.columnUnder(Math.max(0, depth - 1), parent), parent);
  }

  private list(items: List, depth: number, column: number): string {
    return items.map((item) => `- ${this.item(item, depth + 1, column + 2, column)}`).join(margin(column));
  }

  private record({ names, cells }: Rec, depth: number, column: number): string {
    const fields = cells.map((cell, index) => `${this.key(names[index], column)}:${this.field(cell, depth, column)}`);
    return fields.join(margin(column));
  }

  private key(name: string, column: number): string {
    const text = this.keys.get(name) ?? keyText(name, this.style.spec);
    if (this.keys.size < 1000) this.keys.set(name, text);
    return text.length > MAX_SIMPLE_KEY ? `? ${text}${margin(column)}` : text;
  }

  private field(value: Value, depth: number, column: number): string {
    const inner = this.columnUnder(depth, column);
    if (value instanceof Rec && value.size > 0) return margin(inner) + this.record(value, depth + 1, inner);
    if (!isList(value) || value.length === 0) return ` ${this.scalar(value, inner, column)}`;
    if (!this.style.compactLists) return margin(inner) + this.list(value, depth + 1, inner);
    const dashes = Math.max(column, depth * this.style.step);
    return margin(dashes) + this.list(value, depth, dashes);
  }

  private columnUnder(depth: number, parent: number): number {
    return Math.max(parent + 1, (depth + 1) * this.style.step);
  }

  private scalar(value: Value, inner: number, parent: number): string {
    if (typeof value === "string") return this.string(value, inner, parent);
    if (typeof value !== "object" || value === null) return String(value);
    if (value instanceof Float) return floatText(value);
    if (value instanceof Rec) return "{}";
    if (isList(value)) return "[]";
    if (value instanceof ShellError) throw value;
    if (value instanceof ClosureValue) return this.closure(value, inner, parent);
    const tagged = toTagged(value);
    if (!tagged) {
      const text = `YAML has no way to write a ${value instanceof CustomValue ? value.typeName : "value like this"}`;
      throw this.refusal("unsupported_custom_value", "Unsupported custom values", text);
    }
    const { tag, text, isNumber } = tagged;
    if (tag === "timestamp") return `!!timestamp ${text.replace("+00:00", "Z")}`;
    return `${tag === "binary" ? "!!" : "!"}${tag} ${isNumber ? text : this.autoQuoted(text, inner, parent)}`;
  }

  private closure(closure: ClosureValue, inner: number, parent: number): string {
    if (this.style.closures === "null") return "null";
    if (this.style.closures === "lossy") return `!closure ${this.autoQuoted(closureSource(closure), inner, parent)}`;
    const text = "a closure cannot be read back; `--serialize` writes its source";
    throw this.refusal("non_roundtrippable::closure", "Found non-roundtrippable closure", text);
  }

  private string(text: string, inner: number, parent: number): string {
    if (this.style.quote === "auto") return this.autoQuoted(text, inner, parent);
    const quoted = this.style.quote === "double" ? doubleQuoted(text) : singleQuoted(text);
    if (quoted !== undefined) return quoted;
    const reason = "a line break or control character cannot stand in single quotes";
    throw this.refusal("requires_escaping", "Single quoted requires escaping", reason);
  }

  private autoQuoted(text: string, inner: number, parent: number): string {
    if (text.includes("\n")) return literalBlock(text, margin(inner), inner - parent) ?? doubleQuoted(text);
    if (!canBePlain(text, this.style.spec)) return /^[.#-]$/.test(text) ? `'${text}'` : doubleQuoted(text);
    return text.length > FOLD_WIDTH ? foldedBlock(text, margin(inner)) : text;
  }

  private refusal(kind: string, message: string, text: string): ShellError {
    return new ShellError(`shell::yaml::serialize::${kind}`, message, { labels: [label(this.style.span, text)] });
  }
}

function margin(column: number): string {
  return `\n${" ".repeat(column)}`;
}

function floatText(float: Float): string {
  if (float instanceof HugeInteger) return float.digits;
  const { value } = float;
  if (Number.isNaN(value)) return ".nan";
  if (!Number.isFinite(value)) return value > 0 ? ".inf" : "-.inf";
  return shortFloat(value).replace(/^(-?\d)e/, "$1.0e");
}
