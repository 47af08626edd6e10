import { type Field, type Type, types } from "./types.ts";

/** Reads a type as command declarations spell it, such as `list<string>`. An unknown name is a custom type. */
export function parseType(text: string): Type {
  const open = text.indexOf("<");
  if (open < 0) return Object.hasOwn(types, text) ? types[text as keyof typeof types] : { kind: "custom", name: text };
  const kind = text.slice(0, open);
  const parts = splitParameters(text.slice(open + 1, -1));
  if (kind === "list") return { kind, item: parseType(parts[0]) };
  if (kind === "oneof") return { kind, options: parts.map(parseType) };
  if (kind === "record" || kind === "table") return { kind, fields: parts.map(parseField) };
  throw new Error(`not a type: ${text}`);
}

function parseField(text: string): Field {
  const colon = text.indexOf(":");
  return [text.slice(0, colon), parseType(text.slice(colon + 1).trim())];
}

function splitParameters(text: string): string[] {
  const parts = [""];
  let depth = 0;
  for (const character of text) {
    if (character === "<") depth++;
    if (character === ">") depth--;
    if (character === "," && depth === 0) parts.push("");
    else parts[parts.length - 1] += character;
  }
  return parts.map((part) => part.trim());
}
