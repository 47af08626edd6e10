import { type Call, Rec } from "../../../src/kit.ts";
import { commandType, helpFlagOf, ioNames, shownRest } from "../../../src/runtime/help/command-facts.ts";
import { aliasSummary } from "../../../src/runtime/help/command-help.ts";
import type { Command, Flag, Parameter } from "../../../src/syntax/command.ts";
import { shapeName } from "../../../src/syntax/shape.ts";
import { categoryOf, visibleCommands } from "../scope/listings.ts";

export function commandRows(call: Call): Rec[] {
  return visibleCommands(call).map(([name, command]) =>
    Rec.of({
      name,
      category: categoryOf(command),
      command_type: commandType(command),
      description: command.kind === "alias" ? aliasSummary(command) : command.summary,
      params: parameterRows(command),
      input_output: command.signature.io.length > 0 ? ioNames(command).map((pair) => Rec.of(pair)) : [],
      search_terms: command.keywords.join(", "),
      is_const: command.kind === "builtin" && command.isConst,
    }),
  );
}

function parameterRows(command: Command): Rec[] {
  const { required, optional, flags } = command.signature;
  const rest = shownRest(command);
  const row = (name: string, { shape, description }: Parameter | Flag, isRequired = false) =>
    Rec.of({ name, type: shape ? shapeName(shape) : "switch", required: isRequired, description });
  const help = helpFlagOf(command);
  const allFlags = command.kind === "builtin" ? [...help, ...flags] : [...flags, ...help];
  return [
    ...required.map((parameter) => row(parameter.name, parameter, true)),
    ...optional.map((parameter) => row(parameter.name, parameter)),
    ...(rest ? [row(`...${rest.name}`, rest)] : []),
    ...allFlags.map((flag) => row(flagName(flag), flag, flag.required)),
  ];
}

function flagName({ name, short }: Flag): string {
  if (name === "") return `-${short}`;
  return short ? `--${name}(-${short})` : `--${name}`;
}
