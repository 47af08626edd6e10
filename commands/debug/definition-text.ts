import { type Call, isList } from "../../src/kit.ts";
import { ioNames } from "../../src/runtime/help/command-facts.ts";
import { textOf } from "../../src/source/source-file.ts";
import type { CustomCommand, Flag, Parameter } from "../../src/syntax/command.ts";
import { shapeName } from "../../src/syntax/shape.ts";

/** A `def` as Nushell shows it: the signature in a standard spelling, and the body as it was written. */
export function definitionText(name: string, command: CustomCommand, call: Call): string {
  const { required, optional, rest, flags, io, allowsUnknown } = command.signature;
  const slots = [
    ...required.map((parameter) => `${parameter.name}: ${shapeName(parameter.shape)} `),
    ...optional.map((parameter) => `${optionalText(parameter, call)} `),
    ...flags.map((flag) => `${flagText(flag)} `),
    ...(rest ? [`...${rest.name}:${shapeName(rest.shape)}`] : []),
  ];
  const pairs = ioNames(command).map(({ input, output }) => `${input} -> ${output}`);
  const parameters = slots.length > 0 ? `[ ${slots.join("")}]` : "[]";
  return [
    "def",
    ...(command.keepsEnv ? ["--env"] : []),
    ...(allowsUnknown ? ["--wrapped"] : []),
    name.includes(" ") ? `"${name}"` : name,
    io.length > 0 ? `${parameters}: [${pairs.join(", ")}]` : parameters,
    textOf(command.body.span),
  ].join(" ");
}

function optionalText({ name, shape, defaultValue }: Parameter, call: Call): string {
  if (defaultValue === undefined) return `${name}?: ${shapeName(shape)}`;
  const shown = isList(defaultValue)
    ? `[${defaultValue.map((item) => call.display(item)).join(" ")}]`
    : call.display(defaultValue);
  return `${name}: ${shapeName(shape)} = ${shown}`;
}

function flagText({ name, short, shape }: Flag): string {
  const spelling = name === "" ? `-${short}` : `--${name}${short ? `(-${short})` : ""}`;
  return shape ? `${spelling}: ${shapeName(shape)}` : spelling;
}
