import { type Call, defineCommand, Rec, required, type Span, t } from "../../src/kit.ts";
import { textOf } from "../../src/source/source-file.ts";
import type { Argument, Expression, Spread } from "../../src/syntax/ast.ts";
import { typeName } from "../../src/values/types.ts";

export const explain = defineCommand({
  name: "explain",
  category: "debug",
  summary: "List the steps of a closure with their types and arguments, without running it.",
  io: ["any -> any"],
  takes: "nothing",
  args: { closure: required(t.closure(t.any), "The code to take apart.") },
  effects: "none",
  examples: [{ about: "Name the steps", code: "explain { ls | first 3 } | get cmd_name", result: "[ls first]" }],
  run: (_input, { closure }, call) =>
    closure.code.body.block.pipelines.flatMap((pipeline, statement) =>
      pipeline.elements.map(({ expression }, step) =>
        Rec.of({
          cmd_index: `${statement}_${step}`,
          cmd_name: expression.kind === "call" ? expression.command.name : "no-op",
          type: typeName(expression.type),
          cmd_args: expression.kind === "call" ? expression.args.flatMap((arg) => argumentRows(arg, call)) : [],
          ...offsets(expression.span, call),
        }),
      ),
    ),
});

function argumentRows(argument: Argument, call: Call): Rec[] {
  if (argument.kind !== "flag") return [valueRow("positional", argument.value, call)];
  const name = argument.flag.name || argument.flag.short;
  const flag = Rec.of({ arg_type: "named", name, type: "string", ...offsets(argument.span, call) });
  return argument.value ? [flag, valueRow("expr", argument.value, call)] : [flag];
}

function valueRow(kind: string, value: Expression | Spread, call: Call): Rec {
  if (value.kind === "spread") return valueRow("spread", value.operand, call);
  const name = value.kind === "literal" ? call.display(value.value) : textOf(value.span);
  return Rec.of({ arg_type: kind, name, type: typeName(value.type), ...offsets(value.span, call) });
}

function offsets(span: Span, call: Call) {
  const { start, end } = call.shell.sources.toBytes(span);
  return { span_start: start, span_end: end };
}
