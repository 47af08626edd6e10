import {
  type Call,
  cantConvert,
  columnNotFound,
  defineCommand,
  describeType,
  isList,
  type List,
  Rec,
  unsupportedInput,
  type Value,
} from "../../src/kit.ts";
import { coerceText } from "../../src/values/coerce-text.ts";
import { asText } from "../strings/text-cells.ts";

export const urlBuildQuery = defineCommand({
  name: "url build-query",
  category: "network",
  summary: "Write a record, or a table of keys and values, as the query of a URL.",
  details: "A list in a record repeats its key.",
  keywords: ["form", "urlencoded"],
  io: ["record -> string", "table<key: any, value: any> -> string"],
  takes: "value",
  effects: "none",
  examples: [
    {
      about: "Build a search",
      code: "{q: 'green tea', tag: [a b]} | url build-query",
      result: "'q=green+tea&tag=a&tag=b'",
    },
  ],
  run(input, _args, call) {
    if (input instanceof Rec || isList(input)) return buildQuery(input, call);
    throw unsupportedInput("expected a record or table", call);
  },
});

export const urlSplitQuery = defineCommand({
  name: "url split-query",
  category: "network",
  summary: "Read the query of a URL as a table of keys and values.",
  keywords: ["form", "urlencoded"],
  io: ["string -> table<key: string, value: string>"],
  takes: "value",
  effects: "none",
  examples: [
    {
      about: "Read a search",
      code: "'q=green+tea&n=2' | url split-query",
      result: "[[key value]; [q 'green tea'] [n '2']]",
    },
  ],
  run: (input, _args, call) => splitQuery(asText(input, call)),
});

export function splitQuery(query: string): Rec[] {
  // The constructor drops one leading question mark, which must not be the query's own.
  return Array.from(new URLSearchParams(`?${query}`), ([key, value]) => Rec.of({ key, value }));
}

export function buildQuery(fields: Rec | List, call: Call): string {
  const pairs = fields instanceof Rec ? recordPairs(fields, call) : fields.map((row) => rowPair(row, call));
  return new URLSearchParams(pairs).toString();
}

function recordPairs(record: Rec, call: Call): [string, string][] {
  return record.entries().flatMap(([key, cell]) =>
    (isList(cell) ? cell : [cell]).map((item): [string, string] => {
      const text = coerceText(item);
      if (text !== undefined) return [key, text];
      throw unsupportedInput(`'${key}' holds ${describeType(item)}, which a query cannot`, call);
    }),
  );
}

function rowPair(row: Value, call: Call): [string, string] {
  if (!(row instanceof Rec)) throw unsupportedInput("expected a table of keys and values", call);
  const field = (name: string) => {
    const cell = row.get(name);
    if (cell === undefined) throw columnNotFound(name, call.inputSpan, row.names);
    const text = coerceText(cell);
    if (text === undefined) throw cantConvert(describeType(cell), "string", call.inputSpan);
    return text;
  };
  return [field("key"), field("value")];
}
