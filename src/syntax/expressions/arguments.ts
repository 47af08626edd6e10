import type { ShellError } from "../../diagnostics/shell-error.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import { type Span, sliceSpan, spanAfter } from "../../source/source-file.ts";
import { types } from "../../values/types.ts";
import type { Argument, Expression } from "../ast.ts";
import { checkArgument } from "../checks/call-types.ts";
import type { Command, Flag, Parameter, Signature } from "../command.ts";
import type { Token } from "../lexer.ts";
import { readFloat } from "../literals/numbers.ts";
import { extraArgument, missingArgument, parseError } from "../parse-errors.ts";
import { literal, type Parser } from "../parser.ts";
import { hasShape, type Shape, shapeName } from "../shape.ts";
import { parseExternalArgument } from "./externals.ts";
import { isSpread, parseSpread } from "./lists.ts";
import { parseRowCondition } from "./row-conditions.ts";

/** Matches a call's items to its command's parameters and flags. */
export class ArgumentReader {
  readonly args: Argument[];
  /** `--help` was among them. */
  wantsHelp = false;
  private readonly parser: Parser;
  private readonly command: Command;
  private readonly signature: Signature;
  private readonly items: readonly Token[];
  private readonly parameters: readonly Parameter[];
  private at = 0;
  private positionals: number;
  private flagsEnded = false;

  /** `given` are the arguments that an alias brings. */
  constructor(parser: Parser, command: Command, items: readonly Token[], given: readonly Argument[] = []) {
    this.parser = parser;
    this.command = command;
    this.signature = command.signature;
    this.items = items;
    this.parameters = [...this.signature.required, ...this.signature.optional];
    this.args = [...given];
    this.positionals = given.filter(({ kind }) => kind === "positional").length;
    while (this.at < items.length) this.read(items[this.at++]);
  }

  /** Reports what is required and was not given. An alias may leave that to its user. */
  checkComplete(call: Span): void {
    if (this.wantsHelp) return;
    const missing = this.signature.required[this.args.filter(({ kind }) => kind !== "flag").length];
    if (missing) this.parser.error(missingArgument(missing.name, spanAfter(call), usageOf(this.command)));
    for (const flag of this.signature.flags) {
      if (!flag.required || this.args.some((given) => given.kind === "flag" && given.flag === flag)) continue;
      this.parser.error(
        parseError("missing_required_flag", "Missing required flag.", call, `missing required flag ${flag.name}`),
      );
    }
  }

  private read(item: Token): void {
    const { text } = item;
    if (this.flagsEnded || text.length < 2 || text[0] !== "-" || this.isNegativeNumber(text)) {
      this.readPositional(item);
    } else if (text === "--") {
      this.flagsEnded = true;
      if (this.signature.allowsUnknown) this.readUnknown(item);
    } else if (text[1] === "-") {
      this.readLongFlag(item);
    } else {
      this.readShortFlags(item);
    }
  }

  private isNegativeNumber(text: string): boolean {
    const shape = (this.parameters[this.positionals] ?? this.signature.rest)?.shape;
    const isNumeric = shape && (["int", "number", "float"] as const).some((kind) => hasShape(shape, kind));
    return isNumeric === true && readFloat(text) !== undefined && !this.shortFlag(text[1]);
  }

  private readLongFlag(item: Token): void {
    const equals = item.text.indexOf("=");
    const name = item.text.slice(2, equals < 0 ? undefined : equals);
    const flag = this.signature.flags.find((known) => known.name === name);
    if (name === "help" && (flag || !this.signature.allowsUnknown)) this.askForHelp(item);
    else if (!flag) this.rejectFlag(item, `--${name}`);
    else if (equals < 0) this.addFlag(flag, item);
    else {
      const span = sliceSpan(item, 0, equals);
      const written = sliceSpan(item, equals + 1);
      this.parser.mark("flag", span);
      const value = written.end > written.start ? this.value(written, flag.shape ?? types.bool) : literal("", written);
      this.args.push({ kind: "flag", flag, span, value });
    }
  }

  private readShortFlags(item: Token): void {
    const letters = [...item.text.slice(1)];
    const isHelp = (letter: string) => letter === "h" && !this.signature.allowsUnknown;
    const unknown = letters.find((letter) => !this.shortFlag(letter) && !isHelp(letter));
    if (unknown !== undefined) {
      this.rejectFlag(item, `-${unknown}`);
      return;
    }
    letters.forEach((letter, index) => {
      const flag = this.shortFlag(letter);
      if (!flag || flag.name === "help") this.askForHelp(item);
      else if (!flag.shape || index === letters.length - 1) this.addFlag(flag, item);
      else {
        const message = "Only the last flag in a short flag batch can take an argument.";
        this.parser.error(
          parseError("only_last_flag_in_batch_can_take_arg", message, item, `-${letter} takes a value`),
        );
      }
    });
  }

  private shortFlag(letter: string): Flag | undefined {
    return this.signature.flags.find(({ short }) => short === letter);
  }

  private askForHelp(item: Token): void {
    this.parser.mark("flag", item);
    this.wantsHelp = true;
  }

  private addFlag(flag: Flag, span: Span): void {
    this.parser.mark("flag", span);
    if (flag.shape && this.at === this.items.length) {
      const text = `flag missing ${shapeName(flag.shape)} argument`;
      this.parser.error(parseError("missing_flag_param", "Missing flag argument.", span, text));
      return;
    }
    this.args.push({ kind: "flag", flag, span, value: flag.shape && this.value(this.items[this.at++], flag.shape) });
  }

  private rejectFlag(item: Token, written: string): void {
    if (this.signature.allowsUnknown) {
      this.readUnknown(item);
      return;
    }
    const { name } = this.command;
    const known = this.signature.flags.flatMap((flag) => (flag.name ? [`--${flag.name}`] : []));
    const asValue = /^-[\d.]/.test(item.text) ? `For a negative number, write \`(${item.text})\`.` : undefined;
    const help =
      asValue ??
      didYouMean(
        item.text.replace(/^-+|=.*/g, ""),
        known.map((flag) => flag.slice(2)),
        "--",
      ) ??
      `Its flags are: ${[...known, "--help"].join(", ")}.`;
    this.parser.error(
      parseError(
        "unknown_flag",
        `The \`${name}\` command doesn't have flag \`${written}\`.`,
        item,
        "unknown flag",
        help,
      ),
    );
    // What follows may be the unknown flag's value, and is not worth a second error.
    this.wantsHelp = true;
  }

  private readUnknown(item: Token): void {
    // A wrapper's parameters take its arguments in order, whether or not they look like flags.
    const parameter = this.command.kind === "custom" ? this.parameters[this.positionals] : undefined;
    if (parameter) {
      this.positionals++;
      const value = this.parser.value(item, /["']/.test(item.text) ? { kind: "external_arg" } : types.string);
      this.args.push({ kind: "positional", parameter, value });
      return;
    }
    const shape = this.signature.rest?.shape;
    const isText = this.command.kind !== "extern" && shape?.kind === "string";
    this.args.push({
      kind: "rest",
      value: isText ? this.value(item, shape) : parseExternalArgument(this.parser, item),
    });
  }

  private readPositional(item: Token): void {
    const parameter = this.parameters[this.positionals];
    const { rest, allowsUnknown } = this.signature;
    if (isSpread(item)) {
      this.readSpread(item);
    } else if (parameter) {
      this.positionals++;
      const value = hasShape(parameter.shape, "condition") ? this.condition() : this.value(item, parameter.shape);
      this.args.push({ kind: "positional", parameter, value });
    } else if (rest) {
      this.args.push({ kind: "rest", value: this.value(item, rest.shape) });
    } else if (allowsUnknown) {
      this.readUnknown(item);
    } else if (!this.wantsHelp) {
      this.parser.error(this.misspelledSubcommand(item) ?? extraArgument(item, usageOf(this.command)));
      this.at = this.items.length;
    }
  }

  /** In `str lenght`, the extra word was meant as part of the name. */
  private misspelledSubcommand(item: Token): ShellError | undefined {
    const prefix = `${this.command.name} `;
    const names = this.parser.scope.commandNames().filter((name) => name.startsWith(prefix));
    const help = didYouMean(
      item.text,
      names.map((name) => name.slice(prefix.length)),
      prefix,
    );
    return help === undefined
      ? undefined
      : parseError("extra_positional", "Extra positional argument.", item, "unknown subcommand", help);
  }

  private readSpread(item: Token): void {
    const { rest, allowsUnknown, required } = this.signature;
    const missing = required[this.positionals];
    if (!rest && !allowsUnknown) {
      const message = "This command does not have a ...rest parameter";
      this.parser.error(parseError("unexpected_spread_arg", message, item, "unexpected spread argument"));
    } else if (missing) {
      this.parser.error(missingArgument(missing.name, item, usageOf(this.command)));
    }
    this.positionals = this.parameters.length;
    const value = parseSpread(this.parser, item, rest && rest.shape.kind !== "external_arg" ? rest.shape : types.any);
    if (value) this.args.push({ kind: "rest", value });
  }

  private condition(): Expression {
    const items = this.items.slice(this.at - 1);
    this.at = this.items.length;
    return parseRowCondition(this.parser, items);
  }

  private value(span: Span, shape: Shape): Expression {
    const value = this.parser.value(span, shape);
    checkArgument(this.parser, this.command, value, shape);
    return value;
  }
}

function usageOf({ name, signature }: Command): string {
  const required = signature.required.map((parameter) => `<${parameter.name}>`);
  const optional = signature.optional.map((parameter) => `(${parameter.name})`);
  const rest = signature.rest ? [`...(${signature.rest.name})`] : [];
  return [name, ...(signature.flags.length > 0 ? ["{flags}"] : []), ...required, ...optional, ...rest].join(" ");
}
