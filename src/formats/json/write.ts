import { Float } from "../../values/numbers.ts";
import { type Columns, Rec } from "../../values/record.ts";
import { isList, type List, type Value } from "../../values/value.ts";
import { shortFloat, spelledOutFloat } from "../float-text.ts";
import { HugeInteger } from "../huge-integer.ts";
import { type ClosureWriter, closureSource, standIn } from "../plain-value.ts";

interface JsonOptions {
  /** One level of indentation. Without it there is no white space at all. */
  readonly indent?: string;
  /** Never shorten a float such as 100.0 with an exponent, as indented JSON otherwise does. */
  readonly plainFloats?: boolean;
  /** By default a closure is written as its source. */
  readonly writeClosure?: ClosureWriter;
}

const NEEDS_ESCAPE = /["\\\0-\x1f\ud800-\udfff]/;
/** Long lists are joined in batches, so that the small pieces of each die young. */
const BATCH = 256;

export function toJson(value: Value, options: JsonOptions = {}): string {
  return new JsonLevel(options, options.indent === undefined ? "" : "\n").write(value);
}

/** The writer for one depth, which remembers the keys of the last record that it saw. */
class JsonLevel {
  private readonly options: JsonOptions;
  private readonly margin: string;
  private readonly innerMargin: string;
  private deeper: JsonLevel | undefined = undefined;
  private readonly keyCache = new Map<Columns, string[]>();

  constructor(options: JsonOptions, margin: string) {
    this.options = options;
    this.margin = margin;
    this.innerMargin = margin + (options.indent ?? "");
  }

  write(value: Value): string {
    if (typeof value === "string") return quote(value);
    if (typeof value !== "object" || value === null) return `${value}`;
    if (value instanceof Rec) return this.record(value);
    if (value instanceof Float) return this.float(value);
    return isList(value) ? this.list(value) : this.write(standIn(value, this.options.writeClosure ?? closureSource));
  }

  private get inner(): JsonLevel {
    this.deeper ??= new JsonLevel(this.options, this.innerMargin);
    return this.deeper;
  }

  private record({ columns, cells }: Rec): string {
    if (cells.length === 0) return "{}";
    const { inner } = this;
    const keys = this.keyCache.get(columns) ?? this.keysOf(columns);
    let text = "";
    for (let index = 0; index < cells.length; index++) text += keys[index] + inner.write(cells[index]);
    return `${text}${this.margin}}`;
  }

  private keysOf(columns: Columns): string[] {
    const colon = this.options.indent === undefined ? ":" : ": ";
    const keys = columns.names.map((name, index) => [index ? "," : "{", this.innerMargin, quote(name), colon].join(""));
    if (this.keyCache.size > 1000) this.keyCache.clear();
    this.keyCache.set(columns, keys);
    return keys;
  }

  private list(items: List): string {
    if (items.length === 0) return "[]";
    const { inner } = this;
    const separator = `,${this.innerMargin}`;
    let text = `[${this.innerMargin}`;
    for (let start = 0; start < items.length; start += BATCH) {
      const batch = items.slice(start, start + BATCH).map((item) => inner.write(item));
      text += (start > 0 ? separator : "") + batch.join(separator);
    }
    return `${text}${this.margin}]`;
  }

  private float(float: Float): string {
    if (float instanceof HugeInteger) return float.digits;
    const { value } = float;
    if (!Number.isFinite(value)) return "null";
    if (this.options.indent === undefined || this.options.plainFloats) return shortFloat(value);
    if (value === 0) return "0.0";
    // Indented JSON takes an exponent wherever that is clearly shorter.
    const plain = spelledOutFloat(float);
    const scientific = value.toExponential();
    const slack = scientific.includes("e-") ? 1 : 0;
    return plain.length <= scientific.length + slack ? plain : scientific;
  }
}

function quote(text: string): string {
  return NEEDS_ESCAPE.test(text) ? JSON.stringify(text) : `"${text}"`;
}
