import type { Command, Flag, Parameter } from "../../syntax/command.ts";
import { type Type, typeName, types } from "../../values/types.ts";

const HELP_DESCRIPTION = "Display the help message for this command";

/** The word by which `help`, `scope` and `which` classify a command. */
export function commandType(command: Command): string {
  if (command.kind === "builtin") return command.isKeyword ? "keyword" : "built-in";
  return command.kind === "extern" ? "external" : command.kind;
}

/** The `--help` that a command gets without declaring it, unless it hands unknown flags on. */
export function helpFlagOf({ kind, signature }: Command): Flag[] {
  const passesFlagsOn = kind === "extern" || (kind === "custom" && signature.allowsUnknown);
  if (passesFlagsOn || signature.flags.some((flag) => flag.name === "help")) return [];
  const short = signature.flags.some((flag) => flag.short === "h") ? undefined : "h";
  return [{ name: "help", short, shape: undefined, description: HELP_DESCRIPTION }];
}

/** A flag's spellings, the short one first. */
export function flagSpellings({ name, short }: Flag): string[] {
  return [...(short ? [`-${short}`] : []), ...(name ? [`--${name}`] : [])];
}

export function ioNames({ signature }: Command): { input: string; output: string }[] {
  const pairs: readonly (readonly [Type, Type])[] = signature.io.length > 0 ? signature.io : [[types.any, types.any]];
  return pairs.map(([input, output]) => ({ input: typeName(input), output: typeName(output) }));
}

/** How a command is called, as in `every {flags} <stride>`. */
export function usageOf(command: Command, name: string): string {
  const { required, optional, rest, flags } = command.signature;
  const names = (parameters: readonly Parameter[], open: string, close: string) =>
    parameters.map((parameter) => open + parameter.name + close);
  return [
    name,
    ...(helpFlagOf(command).length + flags.filter((flag) => !flag.required).length > 1 ? ["{flags}"] : []),
    ...flags.filter((flag) => flag.required).map((flag) => `--${flag.name} <${flag.shape?.kind}>`),
    ...names(required, "<", ">"),
    ...names(optional, "(", ")"),
    ...names(rest ? [rest] : [], "...(", ")"),
  ].join(" ");
}

/** The untyped rest parameter of an `extern` is read as an external's arguments are, but shown as `any`. */
export function shownRest({ kind, signature: { rest } }: Command): Parameter | undefined {
  return kind === "extern" && rest?.shape.kind === "external_arg" ? { ...rest, shape: types.any } : rest;
}
