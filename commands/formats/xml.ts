import { isUtf8 } from "node:buffer";
import { asContent, indentation, readText } from "../../src/formats/conversion.ts";
import { readXml } from "../../src/formats/xml/read.ts";
import { toXml } from "../../src/formats/xml/write.ts";
import { after, ByteStream, defineCommand, option, t, toggle } from "../../src/kit.ts";
import { toBuffer } from "../../src/values/streams/byte-stream.ts";

const FAULTS = { language: "xml", code: "nu::shell::outsidespan", message: "Failed to parse XML" };
const details =
  "Every node is a record of `tag`, `attributes` and `content`. Text has no tag, a comment has the tag `!`, " +
  "and a processing instruction has its name after `?`.";

export const fromXml = defineCommand({
  name: "from xml",
  category: "formats",
  summary: "Read XML as nested records.",
  details,
  io: ["string -> record"],
  takes: "data",
  flags: {
    keepComments: toggle(null, "Keep comments as nodes."),
    allowDtd: toggle(null, "Accept a DOCTYPE, and expand the entities that it declares."),
    keepPi: toggle(null, "Keep processing instructions as nodes."),
  },
  effects: "none",
  examples: [
    {
      about: "Read an element",
      code: `'<bin size="2"/>' | from xml`,
      result: '{tag: bin, attributes: {size: "2"}, content: []}',
    },
  ],
  run(input, options, call) {
    const whole = input instanceof ByteStream ? after(input.bytes(), inDeclaredEncoding) : input;
    return after(whole, (data) => readText(data, FAULTS, call, (text) => readXml(text, options)));
  },
});

export const toXmlCommand = defineCommand({
  name: "to xml",
  category: "formats",
  summary: "Write nested records as XML.",
  details: `${details} A plain string stands for text, and empty fields may be left out.`,
  io: ["record -> string"],
  takes: "value",
  flags: {
    indent: option(t.int, "i", "Spread over lines, with this many spaces for each level."),
    partialEscape: toggle("p", "Leave quotes unescaped wherever that is safe."),
    selfClosed: toggle("s", "Write an empty element as one tag."),
  },
  effects: "none",
  examples: [
    { about: "Write an element", code: "{tag: sum, content: ['1 < 2']} | to xml", result: "'<sum>1 &lt; 2</sum>'" },
  ],
  run(root, { indent, partialEscape, selfClosed }, call) {
    const options = {
      indent: indentation(indent, " ", call.spans.indent),
      partialEscape,
      selfClosed,
      span: call.inputSpan,
    };
    return asContent(toXml(root, options), "application/xml", call);
  },
});

/** The text, if the document declares an encoding that would not be found without its word. */
function inDeclaredEncoding(bytes: Uint8Array): string | Uint8Array {
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(toBuffer(bytes).toString("latin1", 0, 200))?.[1];
  if (!declared || isUtf8(bytes)) return bytes;
  try {
    const decoder = new TextDecoder(declared);
    return /^(?:utf|windows-1252)/.test(decoder.encoding) ? bytes : decoder.decode(bytes);
  } catch {
    return bytes;
  }
}
