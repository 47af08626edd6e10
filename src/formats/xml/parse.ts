import { lazyModule } from "../../lazy-module.ts";
import { DataFault, nestedTooDeeply } from "../data-fault.ts";
import { MAX_ENTITY_TEXT, MAX_NESTING } from "../limits.ts";

const saxes = lazyModule<typeof import("saxes")>("saxes");

export type Attributes = Readonly<Record<string, string>>;

/** What to do at each part of a document. Element names come without their namespace prefix. */
export interface XmlVisitor {
  open(name: string, attributes: Attributes): void;
  close(name: string): void;
  text(text: string): void;
  comment?(text: string): void;
  instruction?(target: string, body: string): void;
}

const ENTITY_DECLARATION = /<!ENTITY\s+([^\s%]+)\s+(?:"([^"]*)"|'([^']*)')/g;
const REFERENCE = /&(?:#x([\da-fA-F]+)|#(\d+)|([^\s&;]+));/g;
const MAX_ENTITY_DEPTH = 20;

/** Throws a `DataFault` at bad text. Nothing outside the text is ever fetched. */
export function parseXml(text: string, visitor: XmlVisitor, allowsDtd = false): void {
  const parser = new (saxes().SaxesParser)();
  // Templates often leave a blank line above the declaration, which the standard forbids.
  const margin = text.length - text.trimStart().length;
  const here = () => Math.max(0, margin + parser.position - 1);
  let depth = 0;
  parser.on("error", (error) => {
    const reason = error.message.replace(/^\d+:\d+: |\.$/g, "");
    const start = reason.includes("entity") ? text.lastIndexOf("&", here()) : here();
    const help = reason.includes("entity") ? "Write `&amp;` for an ampersand." : undefined;
    const fault = new DataFault(reason, Math.max(0, start), here() + 1, help);
    throw reason.includes("root element") ? fault.coded("nu::shell::error", "Failed to parse XML") : fault;
  });
  parser.on("doctype", (doctype) => {
    if (allowsDtd) return declareEntities(parser.ENTITIES, doctype, here);
    const start = text.indexOf("<!DOCTYPE");
    const fault = new DataFault("the document has a DTD", start, start + 9, "`from xml --allow-dtd` accepts it.");
    throw fault.coded("nu::shell::error", "Failed to parse XML");
  });
  parser.on("opentag", ({ name, attributes }) => {
    if (++depth > MAX_NESTING) throw nestedTooDeeply(here());
    visitor.open(localName(name), attributes);
  });
  parser.on("closetag", ({ name }) => {
    depth--;
    visitor.close(localName(name));
  });
  parser.on("text", (content) => visitor.text(content));
  parser.on("cdata", (content) => visitor.text(content));
  parser.on("comment", (content) => visitor.comment?.(content));
  parser.on("processinginstruction", ({ target, body }) => visitor.instruction?.(target, body));
  parser.write(text.slice(margin)).close();
}

export function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

/** Each entity is expanded when it is used, against one budget for the document. */
function declareEntities(entities: Record<string, string>, doctype: string, here: () => number): void {
  let budget = MAX_ENTITY_TEXT;
  let depth = 0;
  const resolve = (_: string, hex?: string, decimal?: string, name?: string) => {
    const code = hex ? Number.parseInt(hex, 16) : Number(decimal);
    const character = code <= 0x10ffff ? String.fromCodePoint(code) : undefined;
    const meaning = name ? entities[name] : character;
    if (meaning === undefined) throw new DataFault("this entity refers to one that is not defined", here());
    return meaning;
  };
  const expand = (written: string) => {
    // Even an empty entity costs something, or a few lines could ask for billions of them.
    budget -= written.length + 10;
    if (budget < 0 || ++depth > MAX_ENTITY_DEPTH) throw new DataFault("entities expand to too much text", here());
    if (written.includes("<")) throw new DataFault("an entity that holds elements cannot be read", here());
    const text = written.replace(REFERENCE, resolve);
    depth--;
    return text;
  };
  for (const [, name, double, single] of doctype.matchAll(ENTITY_DECLARATION)) {
    if (!(name in entities)) Object.defineProperty(entities, name, { get: () => expand(double ?? single) });
  }
}
