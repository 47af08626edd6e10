import { Rec } from "../../values/record.ts";
import { isList, type Value } from "../../values/value.ts";
import { type Entry, type Place, Rewriter } from "../patch/rewrite.ts";
import { JsonReader, type KeyGuess, readJson } from "./read.ts";
import { toJson } from "./write.ts";

/** The text with a new value, and as little else changed as can be. */
export function patchJson(text: string, value: Value): string | undefined {
  const indent = /^[ \t]+(?=\S)/m.exec(text)?.[0];
  const isSpaced = /": |, /.test(text.slice(0, 2000));
  const isOneLine = (place: Place) => !text.slice(place.start, place.end).includes("\n");
  const isSpread = ({ start, entries = [] }: Place) => text.slice(start, entries[0]?.start).includes("\n");
  const write = (item: Value, spreads: boolean, margin: string) => {
    if (!(item instanceof Rec || isList(item)) || !(spreads || isSpaced)) return toJson(item);
    if (spreads) return toJson(item, { indent: indent ?? "  ", plainFloats: true }).replaceAll("\n", margin);
    return toJson(item, { indent: "", plainFloats: true }).replaceAll(",\n", ", ").replaceAll("\n", "");
  };
  const rewriter = new Rewriter(text, {
    value(item, old, holder, margin) {
      if (holder) return write(item, old.entries?.length ? !isOneLine(old) : isSpread(holder), margin);
      return undefined;
    },
    entry(key, item, holder, margin) {
      const name = key === undefined ? "" : toJson(key) + (isSpaced ? ": " : ":");
      return name + write(item, isSpread(holder), margin);
    },
  });
  return rewriter.document(new JsonLocator().locate(text), value);
}

/** The data of `fresh` in the layout of a text that a program wrote, which needs no patching. Else undefined. */
export function relaidJson(text: string, fresh: string): string | undefined {
  const body = text.trimEnd();
  const layout = { indent: /^.\n([ \t]+)/.exec(body)?.[1] };
  if (toJson(readJson(body), layout) !== body) return undefined;
  return (layout.indent === "  " ? fresh : toJson(readJson(fresh), layout)) + text.slice(body.length);
}

class JsonLocator extends JsonReader {
  private found: Entry[] = [];

  locate(text: string): Place {
    this.read(text);
    return this.found[0].place;
  }

  protected override value(holder: KeyGuess): Value {
    this.skipBlank();
    const { at: start, keyStart, found: siblings } = this;
    const children: Entry[] = [];
    this.found = children;
    const value = super.value(holder);
    this.found = siblings;
    siblings.push({ start: keyStart, place: { value, start, end: this.at, entries: entriesOf(value, children) } });
    return value;
  }
}

function entriesOf(value: Value, children: readonly Entry[]): Entry[] | undefined {
  if (isList(value)) return children.map(({ place }) => ({ start: place.start, place }));
  // With a repeated key, fields and their places do not pair up.
  if (!(value instanceof Rec) || value.size !== children.length) return undefined;
  return children.map(({ start, place }, index) => ({ start, place, key: value.names[index] }));
}
