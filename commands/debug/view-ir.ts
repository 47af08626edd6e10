import { generatedCode } from "../../src/compile/units.ts";
import { toJson } from "../../src/formats/json/write.ts";
import {
  type Call,
  Closure,
  defineCommand,
  genericError,
  Rec,
  required,
  t,
  toggle,
  type Value,
} from "../../src/kit.ts";
import { spanRecord } from "../../src/runtime/script-spans.ts";
import type { FunctionBody } from "../../src/syntax/ast.ts";
import type { Command } from "../../src/syntax/command.ts";
import { definitionWithId } from "../core/scope/ids.ts";

export const viewIr = defineCommand({
  name: "view ir",
  category: "debug",
  summary: "Show the JavaScript that a closure or custom command compiles to.",
  details: "The names `k0`, `k1`… stand for constants and helpers. The code may change between releases.",
  io: ["nothing -> string"],
  takes: "nothing",
  args: { target: required(t.any, "A closure, or the name of a custom command.") },
  flags: {
    json: toggle("j", "Give a JSON record of the `span` and the `code`."),
    declId: toggle("d", "The target is a `decl_id` from `scope commands`."),
  },
  effects: "none",
  examples: [
    { about: "See a loop become a loop", code: "(view ir { loop { break } }) =~ 'for|while'", result: "true" },
  ],
  run(_input, { target, json, declId }, call) {
    const body = bodyOf(target, declId, call);
    const code = indented(generatedCode(body));
    if (!json) return code;
    return toJson(Rec.of({ span: spanRecord(call.shell.sources.toBytes(body.span)), code }), { indent: "  " });
  },
});

function bodyOf(target: Value, isId: boolean, call: Call): FunctionBody {
  if (target instanceof Closure) return target.code.body;
  let command: Command | undefined;
  if (typeof target === "string") command = call.site.scope.command(target);
  if (typeof target === "number" && isId) command = definitionWithId(call.shell, "declaration", target) as Command;
  if (command?.kind === "custom") return command.body;
  throw genericError("Cannot view IR", call.spans.target, "expected a closure or a custom command");
}

function indented(code: string): string {
  let depth = 0;
  const indent = (line: string) => {
    if (line.startsWith("}")) depth = Math.max(0, depth - 1);
    return `${"  ".repeat(line.endsWith("{") ? depth++ : depth)}${line}\n`;
  };
  const lines = code.split("\n").map((line) => line.trim());
  return lines.filter(Boolean).map(indent).join("");
}
