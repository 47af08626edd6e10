import { textOf } from "../../source/source-file.ts";
import type { AliasCommand, Command, Example, Flag, Parameter } from "../../syntax/command.ts";
import type { Scope } from "../../syntax/scope.ts";
import { shapeName } from "../../syntax/shape.ts";
import { type DisplaySettings, displayValue } from "../../values/display.ts";
import { Rec } from "../../values/record.ts";
import { isList, type Value } from "../../values/value.ts";
import type { Context } from "../context.ts";
import { commandType, flagSpellings, helpFlagOf, ioNames, shownRest, usageOf } from "./command-facts.ts";
import { HelpWriter, paragraphs } from "./help-writer.ts";

/** The help page of a command. `name` is what the reader calls it, such as a script's file name for its `main`. */
export function commandHelp(command: Command, name: string, scope: Scope, context: Context): string {
  const writer = new HelpWriter(scope, context);
  return command.kind === "alias" ? aliasPage(command, name, writer) : commandPage(command, name, writer);
}

/** The command that an alias calls, unless that is an external one. */
export function aliasTarget({ expansion }: AliasCommand): Command | undefined {
  return expansion.kind === "external" ? undefined : expansion.command;
}

export function aliasSummary(alias: AliasCommand): string {
  return alias.summary || `Alias for \`${textOf(alias.expansionSpan)}\``;
}

function aliasPage(alias: AliasCommand, name: string, writer: HelpWriter): string {
  const target = aliasTarget(alias);
  const own =
    paragraphs(aliasSummary(alias), alias.details, `${writer.title("Alias")}: ${writer.name(name)}`) +
    writer.section("Expansion", [writer.code(textOf(alias.expansionSpan))]);
  return target ? own + commandPage(target, target.name, writer) : own.trimEnd();
}

function commandPage(command: Command, name: string, writer: HelpWriter): string {
  const { summary, details, keywords, signature, examples } = command;
  const searchTerms = keywords.length > 0 ? `${writer.title("Search terms")}: ${writer.name(keywords.join(", "))}` : "";
  const helpFirst = signature.flags.toSorted((a, b) => Number(b.name === "help") - Number(a.name === "help"));
  const flags = [...helpFlagOf(command), ...helpFirst].map((flag) => flagLine(flag, writer));
  const isKeyword = command.kind === "builtin" && command.isKeyword;
  const hasTypes = !isKeyword && (command.kind !== "extern" || signature.io.length > 0);
  const exampleLines = examples.flatMap((example) => ["", ...linesOfExample(example, writer)]).slice(1);
  return [
    paragraphs(summary, details, searchTerms),
    writer.section("Usage", [`> ${usageOf(command, name)} `]),
    writer.section("Subcommands", subcommandLines(command, name, writer)),
    writer.section("Flags", flags),
    writer.section("Command Type", [`> ${commandType(command)}`]),
    writer.section("Parameters", parameterLines(command, writer)),
    writer.section("Input/output types", hasTypes ? writer.table(ioNames(command).map((pair) => Rec.of(pair))) : []),
    writer.section("Examples", exampleLines),
  ].join("");
}

function subcommandLines(command: Command, shownName: string, writer: HelpWriter): string[] {
  const { scope } = writer;
  const parent = scope.command(shownName) === command ? shownName : command.name;
  const names = scope.commandNames().filter((name) => name.startsWith(`${parent} `));
  return names.sort().flatMap((name) => {
    const child = scope.command(name);
    if (!child || child.category === "removed") return [];
    const kind = child.kind === "custom" || child.kind === "alias" ? ` (${child.kind})` : "";
    const summary = child.kind === "alias" ? aliasSummary(child) : child.summary;
    return [`${writer.name(shownName + name.slice(parent.length))}${kind} - ${summary}`];
  });
}

function flagLine(flag: Flag, writer: HelpWriter): string {
  const spellings = flagSpellings(flag).map((spelling) => writer.name(spelling));
  return [
    spellings.join(", "),
    flag.required ? " (required parameter)" : "",
    flag.shape ? ` ${writer.type(shapeName(flag.shape))}` : "",
    flag.description ? `: ${flag.description}` : "",
    flag.defaultValue === undefined ? "" : ` (default: ${defaultText(flag.defaultValue, writer)})`,
  ].join("");
}

function parameterLines(command: Command, writer: HelpWriter): string[] {
  const { signature } = command;
  const rest = shownRest(command);
  const line = ({ name, shape, description }: Parameter, note = "") => {
    const about = description || note ? `: ${description}${note}` : "";
    return `${writer.name(name)} ${writer.type(shapeName(shape))}${about}`;
  };
  const optionalNote = ({ defaultValue }: Parameter) =>
    defaultValue === undefined ? " (optional)" : ` (optional, default: ${defaultText(defaultValue, writer)})`;
  return [
    ...signature.required.map((parameter) => line(parameter)),
    ...signature.optional.map((parameter) => line(parameter, optionalNote(parameter))),
    ...(rest ? [`...${line(rest)}`] : []),
  ];
}

function defaultText(value: Value, writer: HelpWriter): string {
  return writer.code(quotingStrings(value, writer.context.settings.display));
}

function quotingStrings(value: Value, settings: DisplaySettings): string {
  if (typeof value === "string") return `'${value}'`;
  if (isList(value)) return `[${value.map((item) => quotingStrings(item, settings)).join(", ")}]`;
  if (!(value instanceof Rec)) return displayValue(value, settings);
  const fields = value.entries().map(([name, cell]) => `${name}: ${quotingStrings(cell, settings)}`);
  return `{${fields.join(", ")}}`;
}

function linesOfExample(example: Example, writer: HelpWriter): string[] {
  const result = writer.resultOf(example);
  return [example.about, `> ${writer.code(example.code)}`, ...(result === null ? [] : writer.table(result))];
}
