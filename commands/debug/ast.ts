import { toJson } from "../../src/formats/json/write.ts";
import { toNuon } from "../../src/formats/nuon/write.ts";
import { type Call, defineCommand, PathMember, Rec, required, t, toggle, type Value } from "../../src/kit.ts";
import { flattenMarks } from "../../src/runtime/highlight.ts";
import { spanRecord } from "../../src/runtime/script-spans.ts";
import { SourceFile, type Span } from "../../src/source/source-file.ts";
import { bytesWithinFile } from "../../src/source/source-map.ts";
import type { Mark } from "../../src/syntax/ast.ts";
import { type Type, typeName } from "../../src/values/types.ts";

export const ast = defineCommand({
  name: "ast",
  category: "debug",
  summary: "Show how some code is parsed.",
  details: "The tree is Nerite's own, and may change between releases. Spans count bytes from the start of the code.",
  keywords: ["syntax", "parse", "tokens"],
  io: ["nothing -> any"],
  takes: "nothing",
  args: { pipeline: required(t.string, "The code to parse.") },
  flags: {
    json: toggle("j", "Write JSON instead of NUON."),
    minify: toggle("m", "Write it on one line."),
    flatten: toggle("f", "List the pieces of the text with their shapes, instead of the tree."),
  },
  effects: "reads",
  examples: [
    {
      about: "Classify each piece",
      code: "ast --flatten '1 + 2' | get shape",
      result: "[shape_int shape_operator shape_int]",
    },
    {
      about: "Look into the tree",
      code: "(ast --json '1 + 2').block | from json | get pipelines.0.elements.0.expression.operator",
      result: "'+'",
    },
  ],
  run(_input, { pipeline, json, minify, flatten }, call) {
    const file = new SourceFile("ast", pipeline, { language: "nu" });
    const { body, marks, errors } = call.shell.parse(file, { scope: call.site.scope, cwd: call.context.cwd });
    const write = (value: Value) => (json ? toJson : toNuon)(value, { indent: minify ? undefined : "  " });
    if (flatten) return json ? write(pieceRows(file, marks)) : pieceRows(file, marks);
    return Rec.of({ block: write(treeOf(body.block, call)), error: write(errors[0]?.message ?? null) });
  },
});

function pieceRows(file: SourceFile, marks: readonly Mark[]): Rec[] {
  return flattenMarks(marks.filter(({ span, kind }) => span.file === file && kind !== "comment")).map(
    ({ start, end, kind }) =>
      Rec.of({
        content: file.text.slice(start, end),
        shape: `shape_${kind}`,
        span: spanRecord(bytesWithinFile(file.span(start, end))),
      }),
  );
}

/** These fields lead out of the tree, to definitions, and are shown by name. */
const REFERENCES = new Set([
  "command",
  "declaration",
  "variable",
  "target",
  "parameter",
  "flag",
  "module",
  "setup",
  "file",
]);
const LEFT_OUT = new Set(["scope", "parent", "reads", "uses", "signature"]);

function treeOf(node: unknown, call: Call): Value {
  if (node === undefined || node === null) return null;
  if (typeof node !== "object") return node as Value;
  if (Array.isArray(node)) return node.map((item) => treeOf(item, call));
  if (node instanceof PathMember) return node.toString();
  if (node.constructor !== Object) return call.display(node as Value);
  if ("owner" in node && "name" in node) return String(node.name);
  const fields = Object.entries(node).filter(([key]) => !LEFT_OUT.has(key));
  return Rec.fromEntries(fields.map(([key, value]) => [key, fieldOf(key, value, call)]));
}

function fieldOf(key: string, value: unknown, call: Call): Value {
  if (typeof value !== "object" || value === null) return treeOf(value, call);
  if (key === "type") return typeName(value as Type);
  if ("file" in value && "start" in value) return spanRecord(bytesWithinFile(value as Span));
  return REFERENCES.has(key) && "name" in value ? String(value.name) : treeOf(value, call);
}
