import { colourerOf } from "../../src/diagnostics/render/colourers.ts";
import { defineCommand, label, ShellError, toggle } from "../../src/kit.ts";
import { highlightsOf } from "../../src/runtime/highlight.ts";
import { SourceFile } from "../../src/source/source-file.ts";

/** With these faults the text can still be read, and keeps its colours. */
const READABLE = /unknown_flag|missing_|type|variable_not_found/;

export const nuHighlight = defineCommand({
  name: "nu-highlight",
  category: "strings",
  summary: "Colour code as the prompt does.",
  details: "The colours are the `shape_` entries of `$env.config.color_config`, and are added even without a terminal.",
  keywords: ["syntax", "color"],
  io: ["string -> string"],
  takes: "value",
  flags: { rejectGarbage: toggle("r", "Fail on text that cannot be parsed, instead of marking it.") },
  effects: "reads",
  examples: [{ about: "Colour a number", code: "'7' | nu-highlight", result: '"\\e[1;35m7\\e[0m"' }],
  run(input, { rejectGarbage }, call) {
    const file = new SourceFile("source", call.display(input), { language: "nu" });
    const { marks, errors } = call.shell.parse(file, { scope: call.site.scope, cwd: call.context.cwd });
    const faults = errors.filter((error) => !READABLE.test(error.code));
    if (rejectGarbage && faults.length > 0) {
      const labels = [label(call.inputSpan, "this code cannot be parsed")];
      throw new ShellError("nu::shell::error", "Found invalid syntax", { labels, inner: faults });
    }
    const garbage = faults.flatMap(({ labels: [first] }) =>
      first?.span ? [{ kind: "garbage", span: first.span }] : [],
    );
    const own = [...marks, ...garbage].filter((mark) => mark.span.file === file);
    return colourerOf(file.text, highlightsOf(own, call.context))(0, file.text.length, (text) => text);
  },
});
