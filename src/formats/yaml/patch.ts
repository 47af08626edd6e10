import type { Event } from "js-yaml";
import { Rec } from "../../values/record.ts";
import { isList, type Value } from "../../values/value.ts";
import { type Entry, type Place, Rewriter, type Spelling } from "../patch/rewrite.ts";
import { EVENT, FLOW_STYLE, SCALAR_STYLE } from "./events.ts";
import { joinDocuments, YamlReader } from "./read.ts";
import { doubleQuoted, keyText, singleQuoted } from "./strings.ts";
import { DEFAULT_STYLE, toYaml, type YamlStyle } from "./write.ts";

const READING = { spec: "1.2", ignoresTags: false, verbatimKeys: true } as const;
const DOCUMENT_LEAD = "\n---\n";
const BLANK = /(?:\s+|#.*)*/y;
const BLANK_OR_COMMA = /(?:[\s,]+|#.*)*/y;
const BETWEEN_DOCUMENTS = /(?:\s+|#.*|^%.*|^(?:---|\.\.\.)(?=\s|$))*/my;
const COLON = /(?:\s*:)?/y;
const REST_OF_LINE = /.*/y;

export function readYamlFile(text: string): Value {
  return joinDocuments(new YamlReader(text, READING).documents());
}

/** The text with a new value, and as little else changed as can be. */
export function patchYaml(text: string, value: Value): string | undefined {
  if (text.split("\n").every((line) => /^\s*(?:#|$)/.test(line))) {
    return value === null ? text : `${text.trimEnd()}\n${toYaml(value, DEFAULT_STYLE)}`;
  }
  const root = new YamlLocator(text, READING).locate();
  return root && new Rewriter(text, spellingOf(text)).document(root, value);
}

function spellingOf(text: string): Spelling {
  const nested = /^( *)[^\s#-].*:\n(?: *#.*\n)*\1( +)[^\s#-]/m.exec(text);
  const listed = /^( *)[^\s#-].*:\n(?: *#.*\n)*\1( *)- /m.exec(text);
  // Version 1.1 quotes the most, so that what is added reads the same in any tool.
  const style = { ...DEFAULT_STYLE, spec: "1.1", step: nested?.[2].length ?? 2, compactLists: !listed?.[2] } as const;
  return {
    value(value, old, holder) {
      const written = text.slice(old.start, old.end);
      if (holder && !holder.isBlock) return keptQuotes(value, written) ?? flowText(value, style);
      if (old.isBlock || written === "") return undefined;
      if (old.entries?.length) return flowText(value, style);
      const line = keptQuotes(value, written) ?? toYaml(value, style).slice(0, -1);
      return line.includes("\n") || isFilled(value) ? undefined : line;
    },
    entry(key, value, holder, margin) {
      if (!holder.isBlock) return (key === undefined ? "" : `${keyText(key, style.spec)}: `) + flowText(value, style);
      const asItem = holder.lead ? value : [value];
      const wrapped = key === undefined ? asItem : Rec.fromEntries([[key, value]]);
      return toYaml(wrapped, style).slice(0, -1).replaceAll("\n", margin);
    },
  };
}

function isFilled(value: Value): boolean {
  return value instanceof Rec ? value.size > 0 : isList(value) && value.length > 0;
}

function keptQuotes(value: Value, written: string): string | undefined {
  if (typeof value !== "string") return undefined;
  if (written[0] === '"') return doubleQuoted(value);
  return written[0] === "'" ? singleQuoted(value) : undefined;
}

function flowText(value: Value, style: YamlStyle): string {
  if (typeof value === "string") return keyText(value, style.spec);
  if (isList(value)) return `[${value.map((item) => flowText(item, style)).join(", ")}]`;
  if (!(value instanceof Rec)) return toYaml(value, style).slice(0, -1);
  const fields = value.entries().map(([name, cell]) => `${keyText(name, style.spec)}: ${flowText(cell, style)}`);
  return `{${fields.join(", ")}}`;
}

/** Reads a document and notes where each value stands. Events have few offsets, so a cursor follows the text. */
class YamlLocator extends YamlReader {
  private cursor = 0;
  private found: Entry[] = [];
  private holder: Event | undefined = undefined;

  locate(): Place | undefined {
    const value = joinDocuments(this.documents());
    const entries = this.found;
    if (entries.length < 2) return entries[0]?.place;
    const end = this.skip(REST_OF_LINE, entries[entries.length - 1].place.end);
    return { value, start: entries[0].start, end, entries, isBlock: true, lead: DOCUMENT_LEAD };
  }

  protected override node(): Value {
    const event = this.events[this.index];
    const { holder, found: siblings } = this;
    const isFlow = holder && "style" in holder && holder.style === FLOW_STYLE;
    const isFieldValue = holder?.type === EVENT.mapping && siblings.length % 2 === 1;
    if (isFieldValue) this.cursor = this.skip(COLON);
    else if (!holder) this.cursor = this.skip(BETWEEN_DOCUMENTS);
    else this.cursor = this.skip(isFlow ? BLANK_OR_COMMA : BLANK);
    const entryStart = this.cursor;
    if (holder?.type === EVENT.sequence && !isFlow) this.cursor++;
    const empty = this.cursor;
    if ("start" in event) this.cursor = event.start + Number(this.isBracketed(event));

    const children: Entry[] = [];
    this.found = children;
    this.holder = event;
    const value = super.node();
    this.found = siblings;
    this.holder = holder;

    const place = this.placeOf(event, value, children, empty);
    this.cursor = place.end;
    siblings.push({ start: entryStart, place });
    return value;
  }

  private placeOf(event: Event, value: Value, children: readonly Entry[], empty: number): Place {
    if (event.type === EVENT.alias) return { value, start: event.anchorStart - 1, end: event.anchorEnd };
    if (event.type === EVENT.scalar) {
      const { valueStart, valueEnd, style, tagStart, tagEnd, anchorEnd } = event;
      const bare = Math.max(empty, tagEnd, anchorEnd);
      if (valueStart < 0) return { value, start: bare, end: bare };
      if (style >= SCALAR_STYLE.literal) {
        const end = this.skip(REST_OF_LINE, this.text.slice(0, valueEnd).trimEnd().length);
        return { value, start: this.skip(BLANK, bare), end, isBlock: true };
      }
      const quotes = Number(style !== SCALAR_STYLE.plain);
      return { value, start: tagStart > anchorEnd ? tagStart : valueStart - quotes, end: valueEnd + quotes };
    }
    if (!("start" in event)) return { value, start: empty, end: empty };
    const { start } = event;
    let entries: typeof children | undefined;
    if (event.tagStart < 0) entries = event.type === EVENT.mapping ? this.fieldsOf(children) : children;
    if (this.isBracketed(event)) return { value, start, end: this.skip(BLANK_OR_COMMA) + 1, entries };
    if (event.style === FLOW_STYLE) return { value, start, end: this.cursor };
    return { value, start, end: this.skip(REST_OF_LINE), entries, isBlock: true };
  }

  private fieldsOf(children: readonly Entry[]): Entry[] {
    const fields: Entry[] = [];
    for (let index = 0; index < children.length; index += 2) {
      const { start, place: name } = children[index];
      const written = this.text.slice(name.start, name.end);
      const spelling = typeof name.value === "string" ? name.value : written;
      const key = written === "<<" ? undefined : spelling;
      fields.push({ start, key, place: children[index + 1].place });
    }
    return fields;
  }

  /** The pair in `[a: 1]` is in flow style too, but has no braces. */
  private isBracketed(event: Event & { start: number; style: number }): boolean {
    return event.style === FLOW_STYLE && this.text[event.start] === (event.type === EVENT.mapping ? "{" : "[");
  }

  private skip(pattern: RegExp, from = this.cursor): number {
    pattern.lastIndex = from;
    return pattern.test(this.text) ? pattern.lastIndex : from;
  }
}
