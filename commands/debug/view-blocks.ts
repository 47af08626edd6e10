import { defineCommand, Rec } from "../../src/kit.ts";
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
  run(_input, _args, { shell, context, head, site }) {
    shell.sources.add(head.file);
    const marks = shell.sources.files.flatMap(({ file }) => marksOf(file, context, site.scope));
    return marks
      .filter(({ kind }) => kind === "block" || kind === "closure")
      .map(({ span }, index) => Rec.of({ block_id: index, content: textOf(span), ...shell.sources.toBytes(span) }));
  },
});
