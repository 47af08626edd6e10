import { asParsed, inputText } from "../../src/formats/conversion.ts";
import { after, defineCommand, Rec } from "../../src/kit.ts";

export const fromUrl = defineCommand({
  name: "from url",
  category: "formats",
  summary: "Read a URL-encoded form as a record.",
  details: "A name that comes more than once gets a list of its values.",
  io: ["string -> record"],
  takes: "data",
  effects: "none",
  examples: [{ about: "Read a form", code: "'q=green+tea&t=a&t=b' | from url", result: "{q: 'green tea', t: [a b]}" }],
  run: (input, _args, call) => after(inputText(input, call), (text) => asParsed(formRecord(text), call)),
});

function formRecord(text: string): Rec {
  const fields = new Map<string, string[]>();
  // Without the `&`, a leading `?` would be dropped.
  for (const [name, value] of new URLSearchParams(`&${text}`)) {
    const values = fields.get(name) ?? [];
    values.push(value);
    fields.set(name, values);
  }
  return Rec.fromEntries([...fields].map(([name, values]) => [name, values.length === 1 ? values[0] : values]));
}
