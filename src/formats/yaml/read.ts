import type { Event, MappingEvent, ScalarEvent, SequenceEvent } from "js-yaml";
import { Float, isInt, isNumeric, toNumber } from "../../values/numbers.ts";
import { Rec } from "../../values/record.ts";
import { kindOf } from "../../values/type-of.ts";
import { isList, type Value } from "../../values/value.ts";
import { DataFault } from "../data-fault.ts";
import { MAX_ALIASED_VALUES } from "../limits.ts";
import { fromTagged, SHELL_TAGS } from "../tagged-value.ts";
import { EVENT, jsYaml, SCALAR_STYLE, yamlEvents } from "./events.ts";
import { resolvePlain, type YamlSpec } from "./scalars.ts";

interface YamlReading {
  readonly spec: YamlSpec;
  readonly ignoresTags: boolean;
  /** Keys such as `200` and `true` are taken as they are written, instead of being refused. */
  readonly verbatimKeys: boolean;
}

type NodeEvent = ScalarEvent | SequenceEvent | MappingEvent;

const TAG_NAME = /^(?:!!?|!<tag:(?:yaml\.org,2002|nushell\.sh,\d+):)([\w-]+)>?$/;
const COLLECTION_TAGS = new Set(["seq", "map", "set", "omap", "pairs"]);
const CORE_TAGS = new Set(["str", "int", "float", "bool", "null"]);

/** Builds values from the parser's events. Throws a `DataFault` at bad text. */
export class YamlReader {
  readonly events: readonly Event[];
  protected readonly text: string;
  protected index = 0;
  private readonly options: YamlReading;
  private readonly scalarText = jsYaml().getScalarValue;
  private readonly anchors = new Map<string, { value: Value; size: number }>();
  /** Values so far, with each alias counted as all that it repeats. */
  private size = 0;
  private aliasedSize = 0;

  constructor(text: string, options: YamlReading) {
    this.text = text;
    this.options = options;
    this.events = yamlEvents(text);
  }

  documents(): Value[] {
    const documents: Value[] = [];
    while (this.index < this.events.length) {
      this.index++;
      documents.push(this.node());
      this.index++;
    }
    return documents;
  }

  protected node(): Value {
    const event = this.events[this.index++];
    if (event.type === EVENT.alias) return this.alias(event.anchorStart, event.anchorEnd);
    if (event.type === EVENT.document || event.type === EVENT.end) throw new Error("unexpected YAML event");
    const sizeBefore = this.size++;
    const tag = event.tagStart < 0 || this.options.ignoresTags ? undefined : this.tagOf(event);
    let value: Value;
    if (event.type === EVENT.scalar) value = this.scalar(event, tag);
    else value = reshaped(event.type === EVENT.mapping ? this.mapping() : this.sequence(), tag);
    if (event.anchorStart >= 0) {
      this.anchors.set(this.text.slice(event.anchorStart, event.anchorEnd), { value, size: this.size - sizeBefore });
    }
    return value;
  }

  private alias(start: number, end: number): Value {
    const anchor = this.anchors.get(this.text.slice(start, end));
    if (!anchor) throw new DataFault("no finished value above has this anchor", start - 1, end);
    this.size += anchor.size;
    this.aliasedSize += anchor.size;
    if (this.aliasedSize <= MAX_ALIASED_VALUES) return anchor.value;
    throw new DataFault(`aliases repeat more than ${MAX_ALIASED_VALUES} values`, start - 1, end);
  }

  private tagOf(event: NodeEvent): string {
    const written = this.text.slice(event.tagStart, event.tagEnd);
    const name = TAG_NAME.exec(written)?.[1] ?? "";
    const fits = event.type === EVENT.scalar ? CORE_TAGS.has(name) || SHELL_TAGS.has(name) : COLLECTION_TAGS.has(name);
    if (fits) return name;
    const help = "Read the file without its tags: `open --raw FILE | from yaml --ignore-tags`.";
    const kind = name === "closure" || name === "error" ? "unimplemented" : "unknown";
    throw new DataFault("this tag is not known here", event.tagStart, event.tagEnd, help).coded(
      `shell::yaml::parse::tag::${kind}`,
      kind === "unknown" ? "Unknown tag" : "Unimplemented Tag",
    );
  }

  private scalar(event: ScalarEvent, tag: string | undefined): Value {
    const text = this.scalarText(this.text, event);
    if (tag === undefined) return event.style === SCALAR_STYLE.plain ? resolvePlain(text, this.options.spec) : text;
    const value = SHELL_TAGS.has(tag) ? fromTagged(tag, text) : coreValue(tag, text, this.options.spec);
    if (value !== undefined) return value;
    const family = tag === "filesize" || tag === "duration" ? "int" : tag;
    const fault = new DataFault(`this is no ${tag}`, event.tagStart, Math.max(event.tagEnd, event.valueEnd));
    throw fault.coded(`shell::yaml::parse::${family}::unknown`, `Parsing ${family} failed`);
  }

  private sequence(): Value[] {
    const items: Value[] = [];
    while (this.events[this.index].type !== EVENT.end) items.push(this.node());
    this.index++;
    return items;
  }

  private mapping(): Rec {
    const record = Rec.blank();
    let inherited: Rec[] | undefined;
    for (let event = this.events[this.index]; event.type !== EVENT.end; event = this.events[this.index]) {
      const name = this.key(event);
      if (name === "<<" && event.type === EVENT.scalar && event.style === SCALAR_STYLE.plain) {
        inherited = [...(inherited ?? []), ...this.mergedRecords(event)];
      } else if (record.has(name)) {
        const fault = new DataFault("this key is used twice", ...placeOf(event));
        throw fault.coded("shell::yaml::parse::duplicate_key", "Duplicate Mapping Key");
      } else {
        record.set(name, this.node());
      }
    }
    this.index++;
    if (!inherited) return record;
    const merged = Rec.blank();
    for (const [name, value] of inherited.flatMap((base) => base.entries())) {
      if (!merged.has(name)) merged.set(name, value);
    }
    for (const [name, value] of record.entries()) merged.set(name, value);
    return merged;
  }

  private key(event: Event): string {
    const key = this.node();
    if (typeof key === "string") return key;
    const isScalar = event.type === EVENT.scalar;
    if (isScalar && this.options.verbatimKeys) return this.scalarText(this.text, event);
    const help = isScalar
      ? "Quote it, or pass `--key-resolution verbatim` to take keys as they are written."
      : "Text that starts with a bracket, such as `{{ name }}`, needs quotes.";
    const fault = new DataFault(`a key must be a string, not ${kindOf(key)}`, ...placeOf(event), help);
    throw fault.coded("shell::yaml::parse::unsupported_key", "Found unsupported key");
  }

  private mergedRecords(key: Event): readonly Rec[] {
    const value = this.node();
    const records = isList(value) ? value : [value];
    if (records.every((item) => item instanceof Rec)) return records;
    const fault = new DataFault("only a record, or a list of records, can be merged", ...placeOf(key));
    throw fault.coded("shell::yaml::parse::merge::invalid_type", "Invalid merge type");
  }
}

function placeOf(event: Event): [number, number] {
  if (event.type === EVENT.scalar) return [Math.max(0, event.valueStart), event.valueEnd];
  if (event.type === EVENT.alias) return [event.anchorStart - 1, event.anchorEnd];
  return "start" in event ? [event.start, event.start + 1] : [0, 0];
}

function coreValue(tag: string, text: string, spec: YamlSpec): Value | undefined {
  if (tag === "str") return text;
  const value = resolvePlain(text, spec);
  if (tag === "float") return isNumeric(value) ? new Float(toNumber(value)) : undefined;
  if (tag === "int") return isInt(value) ? value : undefined;
  if (tag === "bool") return typeof value === "boolean" ? value : undefined;
  return value === null ? null : undefined;
}

function reshaped(collection: Rec | Value[], tag: string | undefined): Value {
  if (collection instanceof Rec) return tag === "set" ? collection.names : collection;
  if ((tag !== "omap" && tag !== "pairs") || !collection.every((item) => item instanceof Rec)) return collection;
  const pairs = collection.flatMap((item) => item.entries());
  return tag === "omap" ? Rec.fromEntries(pairs) : pairs.map(([key, value]) => Rec.of({ key, value }));
}

/** One document is itself, none is null, and several are a list. */
export function joinDocuments(documents: readonly Value[]): Value {
  return documents.length > 1 ? documents : (documents[0] ?? null);
}
