import { readText } from "../../src/formats/conversion.ts";
import { type Element, markdownElements } from "../../src/formats/markdown/elements.ts";
import { defineCommand, Rec, toggle } from "../../src/kit.ts";

const FAULTS = { language: "markdown", code: "nu::shell::error", message: "Error while parsing Markdown" };
const SHOWN_ATTRIBUTES = ["depth", "level", "ordered", "checked", "lang", "url", "alt", "title", "align"];

export const fromMd = defineCommand({
  name: "from md",
  category: "formats",
  summary: "Read Markdown as one row for each piece of content.",
  details: "GitHub's tables, task lists and footnotes are understood, and so is front matter.",
  io: ["string -> table"],
  takes: "data",
  flags: { verbose: toggle("v", "Give the whole tree, with each node's type, position, attrs and children.") },
  effects: "none",
  examples: [
    { about: "List the pieces", code: '"## Plan\\n- dig" | from md | get content', result: "[Plan dig]" },
    { about: "See what they are", code: '"## Plan\\n- dig" | from md --verbose | get type', result: "[h2 list]" },
  ],
  run(input, { verbose }, call) {
    return readText(input, FAULTS, call, (text) => {
      const elements = markdownElements(text);
      return verbose ? elements.map(tree) : elements.flatMap(rows);
    });
  },
});

function tree({ type, start, end, attributes, children }: Element): Rec {
  return Rec.of({ type, position: Rec.of({ start, end }), attrs: Rec.of(attributes), children: children.map(tree) });
}

/** An element with children gives way to them, and hands them its attributes. */
function rows(element: Element): Rec[] {
  return (element.children.length > 0 ? element.children : [element]).map((piece) => {
    const shown = SHOWN_ATTRIBUTES.map((name) => [name, piece.attributes[name] ?? element.attributes[name]]);
    const attributes = Rec.of(Object.fromEntries(shown));
    return Rec.of({
      element: piece.type,
      content: contentOf(piece),
      content_span: Rec.of({ start: piece.start, end: piece.end }),
      attributes: attributes.size > 0 ? attributes : undefined,
    });
  });
}

function contentOf({ attributes, children }: Element): string {
  return typeof attributes.value === "string" ? attributes.value : children.map(contentOf).join(" ");
}
