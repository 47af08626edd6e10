import { type Call, defineCommand, Rec, type Span } from "../../src/kit.ts";
import { marksOf } from "../../src/runtime/highlight.ts";
import { textOf } from "../../src/source/source-file.ts";

export const viewBlocks = defineCommand({
  name: "view blocks",
  category: "debug",
  summary: "List the blocks and closures in the loaded code.",
  io: ["nothing -> table<block_id: int, content: string, start: int, end: int>"],
  takes: "nothing",
  effects: "reads",
  examples: [
    {
      about: "Find a body by its text",
      code: "def f [] { 6 * 7 }; view blocks | get content | any { $in == '{ 6 * 7 }' }",
      result: "true",
    },
  ],
  run(_input, _args, call) {
    const { sources } = call.shell;
    return loadedBlocks(call).map((span, id) =>
      Rec.of({ block_id: id, content: textOf(span), ...sources.toBytes(span) }),
    );
  },
});

/** A block's id is its position here. */
export function loadedBlocks({ shell, context, head, site }: Call): Span[] {
  shell.sources.add(head.file);
  const marks = shell.sources.files.flatMap(({ file }) => marksOf(file, context, site.scope));
  return marks.filter(({ kind }) => kind === "block" || kind === "closure").map(({ span }) => span);
}
