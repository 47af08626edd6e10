import { type Call, Columns, defineCommand, Rec, type Value } from "../../../src/kit.ts";
import { commandType, ioNames, shownRest } from "../../../src/runtime/help/command-facts.ts";
import { HelpWriter } from "../../../src/runtime/help/help-writer.ts";
import type { Command, Deprecation, Flag, Parameter } from "../../../src/syntax/command.ts";
import { shapeName } from "../../../src/syntax/shape.ts";
import { idOf } from "./ids.ts";
import { byName, categoryOf, visibleCommands } from "./listings.ts";

const PARAMETER_COLUMNS = new Columns([
  "parameter_name",
  "parameter_type",
  "syntax_shape",
  "is_optional",
  "short_flag",
  "description",
  "completion",
  "parameter_default",
]);

export const scopeCommands = defineCommand({
  name: "scope commands",
  category: "core",
  summary: "List the commands that can be called here, with their whole declarations.",
  io: ["nothing -> list<any>"],
  takes: "nothing",
  effects: "none",
  examples: [
    {
      about: "Read the doc comment of a command",
      code: "# Says hello.\ndef greet [] { 'hello' }\nscope commands | where name == greet | get 0.description",
      result: "'Says hello.'",
    },
  ],
  run(_input, _args, call) {
    const writer = new HelpWriter(call.site.scope, call.context);
    return visibleCommands(call)
      .filter(([, command]) => command.kind !== "alias")
      .map(([name, command]) => commandRow(name, command, writer, call));
  },
});

function commandRow(name: string, command: Command, writer: HelpWriter, call: Call): Rec {
  const own = command.kind === "builtin" ? undefined : command;
  const completer = own?.completer ?? null;
  return Rec.of({
    name,
    category: categoryOf(command),
    signatures: signaturesOf(command),
    description: command.summary,
    examples: command.examples.map((example) =>
      Rec.of({ description: example.about, example: example.code, result: writer.resultOf(example) }),
    ),
    attributes: own?.attributes.map(({ name, value }) => Rec.of({ name, value })) ?? [],
    type: commandType(command),
    is_sub: command.name.includes(" "),
    is_const: command.kind === "builtin" && command.isConst,
    creates_scope: false,
    extra_description: command.details,
    search_terms: command.keywords.join(", "),
    complete: completer === null || completer === "external" ? completer : idOf(call.shell, "declaration", completer),
    deprecation_info: command.deprecations.map((deprecation) => deprecationRow(name, deprecation)),
    decl_id: idOf(call.shell, "declaration", command),
  });
}

/** One table of parameters for each type of input. */
function signaturesOf(command: Command): Rec {
  const { required, optional, flags } = command.signature;
  const rest = shownRest(command);
  const parameters = [
    ...required.map((parameter) => slotRow(parameter, "positional", false)),
    ...optional.map((parameter) => slotRow(parameter, "positional", true)),
    ...(rest ? [slotRow(rest.name === "rest" ? { ...rest, name: "" } : rest, "rest", true)] : []),
    ...flags
      .filter((flag) => flag.name !== "help")
      .map((flag) => slotRow(flag, flag.shape ? "named" : "switch", !flag.required, flag.short)),
  ];
  const outputs = new Map<string, Set<string>>();
  for (const { input, output } of ioNames(command)) outputs.set(input, (outputs.get(input) ?? new Set()).add(output));
  return Rec.fromEntries(
    byName(outputs).map(([input, names]) => {
      const output = names.size > 1 ? `oneof<${[...names].join(", ")}>` : [...names][0];
      return [input, [endRow("input", input), ...parameters, endRow("output", output)]];
    }),
  );
}

function slotRow(slot: Parameter | Flag, kind: string, isOptional: boolean, short?: string): Rec {
  const { name, shape, description, completer, defaultValue = null } = slot;
  let completion: Value = null;
  if (completer) completion = "command" in completer ? completer.command.name : completer.choices;
  const shapeText = shape ? shapeName(shape) : null;
  const cells = [name, kind, shapeText, isOptional, short ?? null, description, completion, defaultValue];
  return new Rec(PARAMETER_COLUMNS, cells);
}

function endRow(kind: "input" | "output", type: string): Rec {
  return new Rec(PARAMETER_COLUMNS, [null, kind, type, false, null, null, null, null]);
}

function deprecationRow(name: string, { flag, since, removal, help }: Deprecation): Rec {
  const subject = flag ? `${name} --${flag}` : name;
  const state = since ? `was deprecated in ${since}` : "is deprecated";
  return Rec.of({
    type: flag ? "Flag" : "Command",
    label: `${subject} ${state} and will be removed in ${removal ?? "a future release"}.`,
    flag: flag ?? null,
    since: since ?? null,
    expected_removal: removal ?? null,
    help: help ?? null,
  });
}
