import { Columns, Rec } from "../../values/record.ts";
import type { Value } from "../../values/value.ts";
import { type Attributes, localName, parseXml } from "./parse.ts";

interface XmlReading {
  readonly keepComments: boolean;
  readonly keepPi: boolean;
  readonly allowDtd: boolean;
}

const NODE = new Columns(["tag", "attributes", "content"]);

/** The root element as `{tag, attributes, content}`. Throws a `DataFault` at bad text. */
export function readXml(text: string, { keepComments, keepPi, allowDtd }: XmlReading): Value {
  const document: Value[] = [];
  const open = [document];
  let characters = "";
  const add = (tag: string | null, attributes: Rec | null, content: Value) => {
    if (open.length > 1 || attributes) open[open.length - 1].push(new Rec(NODE, [tag, attributes, content]));
  };
  const endText = () => {
    const trimmed = characters.trim();
    if (trimmed !== "") add(null, null, trimmed);
    characters = "";
  };
  const visitor = {
    open(name: string, attributes: Attributes) {
      endText();
      const content: Value[] = [];
      add(name, attributeRecord(attributes), content);
      open.push(content);
    },
    close() {
      endText();
      open.pop();
    },
    text(piece: string) {
      characters += piece;
    },
    comment(comment: string) {
      endText();
      if (keepComments) add("!", null, comment);
    },
    instruction(target: string, body: string) {
      endText();
      if (keepPi) add(`?${target}`, null, body || null);
    },
  };
  parseXml(text, visitor, allowDtd);
  return document[0];
}

/** A prefix is dropped, unless another attribute would then have the same name. */
function attributeRecord(attributes: Attributes): Rec {
  const record = Rec.blank();
  for (const name in attributes) {
    if (name === "xmlns" || name.startsWith("xmlns:")) continue;
    const local = localName(name);
    record.set(local !== name && (local in attributes || record.has(local)) ? name : local, attributes[name]);
  }
  return record.size === 0 ? Rec.empty : record;
}
