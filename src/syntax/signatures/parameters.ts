import { type Span, sliceSpan, spanAfter, textOf } from "../../source/source-file.ts";
import { typeOf } from "../../values/type-of.ts";
import { listOf, mayFit, type Type, typeName, types, widen } from "../../values/types.ts";
import { isList, type Value } from "../../values/value.ts";
import type { Completer, Flag, Parameter, Signature } from "../command.ts";
import { constantFault } from "../constants.ts";
import { stringValue } from "../expressions/strings.ts";
import { checkedName } from "../expressions/variables.ts";
import type { Token } from "../lexer.ts";
import { expected, parseError } from "../parse-errors.ts";
import type { Parser } from "../parser.ts";
import { type Shape, typeOfShape } from "../shape.ts";
import { parseShape } from "./shapes.ts";

/** A parameter or flag while its signature is being read. */
interface Draft {
  readonly kind: "required" | "optional" | "rest" | "flag";
  readonly name: string;
  readonly span: Span;
  short?: string;
  shape?: Shape;
  defaultValue?: Value;
  completer?: Completer;
  description: string;
}

export interface ParameterOptions {
  /** An `extern` declares no variables, so any names will do. */
  readonly isExtern?: boolean;
  /** Under `def --wrapped`, an untyped rest parameter reads its items as an external does. */
  readonly isWrapped?: boolean;
}

/** The text between the brackets of a `def`, or the bars of a closure. */
export function parseParameters(parser: Parser, span: Span, options: ParameterOptions = {}): Signature {
  const tokens = parser.lex(span, { blanks: "\n", singles: ":,=", angles: true, keepComments: true });
  const drafts: Draft[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at];
    const last = drafts.at(-1);
    if (token.kind === "comment") {
      if (last) last.description += (last.description ? "\n" : "") + token.text.slice(1).trim();
    } else if (token.text === ",") {
      if (!last || tokens[at - 1].text === ",") parser.error(expected("parameter or flag", token));
    } else if (token.text === ":" || token.text === "=") {
      while (tokens[at + 1]?.kind === "comment") at++;
      const next = tokens[++at];
      if (!last) parser.error(expected("parameter or flag", token));
      else if (!next) parser.error(expected(token.text === ":" ? "type" : "default value", spanAfter(token)));
      else if (token.text === ":") annotate(parser, last, next);
      else setDefault(parser, last, next);
    } else if (token.text.startsWith("(-") && last?.kind === "flag" && !last.short) {
      last.short = shortName(parser, token.text.replace(/^\(|\)$/g, ""), token);
    } else if (token.kind === "item") {
      drafts.push(draftOf(parser, token));
    }
  }
  return assemble(parser, drafts, options);
}

function draftOf(parser: Parser, span: Token): Draft {
  const { text } = span;
  const draft = (kind: Draft["kind"], name: string, short?: string) => ({ kind, name, span, short, description: "" });
  parser.mark(text.startsWith("-") ? "flag" : "vardecl", span);
  const long = /^--([^(]+)(?:\((.*)\))?$/.exec(text);
  if (long) return draft("flag", long[1], long[2] === undefined ? undefined : shortName(parser, long[2], span));
  if (text.length > 1 && text.startsWith("-")) return draft("flag", "", shortName(parser, text, span));
  if (text.startsWith("...")) return draft("rest", text.slice(3));
  return text.endsWith("?") ? draft("optional", text.slice(0, -1)) : draft("required", text);
}

function shortName(parser: Parser, written: string, span: Span): string {
  if (!/^-.$/u.test(written)) parser.error(expected("short flag", span, "A short flag is a dash and one character."));
  return written.slice(1, 2);
}

function annotate(parser: Parser, draft: Draft, token: Token): void {
  const sign = token.text.indexOf("@");
  const annotation = sign < 0 ? token : sliceSpan(token, 0, sign);
  draft.shape = parseShape(parser, annotation);
  if (sign >= 0) draft.completer = parseCompleter(parser, sliceSpan(token, sign + 1));
  if (draft.kind === "flag" && draft.shape.kind === "bool") {
    const help = "Leave the type out: a flag without one is a switch.";
    parser.error(
      parseError(
        "error",
        "Type annotations are not allowed for boolean switches.",
        annotation,
        "remove `: bool`",
        help,
      ),
    );
  }
}

function parseCompleter(parser: Parser, span: Span): Completer | undefined {
  if (/^[[$(]/.test(textOf(span))) {
    const choices = parser.evaluate(parser.value(span));
    if (isList(choices)) return { choices };
    if (choices !== undefined) parser.error(expected("a list of completions", span));
    return undefined;
  }
  const command = parser.scope.command(stringValue(parser, span));
  if (!command) parser.error(parseError("unknown_command", "Unknown command.", span, "no completer has this name"));
  return command && { command };
}

function setDefault(parser: Parser, draft: Draft, token: Token): void {
  const expression = parser.value(token, draft.shape);
  const fault = expression.kind === "invalid" ? undefined : constantFault(expression);
  if (fault) {
    const message = "Default values should be constant expressions.";
    parser.error(parseError("non_constant_default_value", message, token, "expected a constant value", fault.help));
  }
  const value = fault ? undefined : parser.evaluate(expression);
  const mismatch = (message: string, text: string) =>
    parser.error(parseError("assignment_mismatch", message, token, text));
  if (draft.kind === "rest") mismatch("Rest parameter was given a default value", "can't have default value");
  else if (draft.shape && !mayFit(expression.type, typeOfShape(draft.shape))) {
    mismatch("Default value wrong type", `expected default value to be \`${typeName(typeOfShape(draft.shape))}\``);
  }
  draft.defaultValue = value ?? null;
  draft.shape ??= value === undefined ? types.any : typeOf(value);
}

function assemble(parser: Parser, drafts: readonly Draft[], { isExtern, isWrapped }: ParameterOptions): Signature {
  const required: Parameter[] = [];
  const optional: Parameter[] = [];
  const flags: Flag[] = [];
  let rest: Parameter | undefined;
  for (const draft of drafts) {
    const { kind, span, short, description, defaultValue, completer } = draft;
    const name = draft.name.replace(/^\$/, "");
    const variableName = kind === "flag" ? (name || short || "").replaceAll("-", "_") : name;
    if (!isExtern) checkedName(parser, variableName, span);
    const type = variableType(draft);
    const variable = {
      name: variableName,
      span,
      kind: "parameter",
      type,
      owner: parser.owner,
      value: undefined,
    } as const;
    const slot = { name, description, defaultValue, completer, variable };
    const shape = draft.shape ?? (kind === "rest" && (isWrapped || isExtern) ? { kind: "external_arg" } : types.any);
    if (kind === "flag") {
      flags.push({ ...slot, short, shape: draft.shape });
    } else if (kind === "rest") {
      if (rest) parser.error(parseError("multiple_rest_params", "Multiple rest params.", span, "multiple rest params"));
      rest = { ...slot, shape };
    } else if (kind === "optional" || defaultValue !== undefined) {
      optional.push({ ...slot, shape });
    } else {
      const message = "Required positional parameter after optional parameter";
      if (optional.length > 0) {
        parser.error(parseError("required_after_optional", message, span, "move this before the optional ones"));
      }
      required.push({ ...slot, shape });
    }
  }
  return { required, optional, rest, flags, io: [], allowsUnknown: isExtern === true || isWrapped === true };
}

function variableType({ kind, shape, defaultValue }: Draft): Type {
  if (!shape) return kind === "flag" ? types.bool : kind === "rest" ? types.list : types.any;
  const type = typeOfShape(shape);
  if (kind === "rest") return listOf(type);
  return kind === "required" || defaultValue !== undefined ? type : widen(type, types.nothing);
}

export function slotsOf({ required, optional, rest, flags }: Signature): (Parameter | Flag)[] {
  return [...required, ...optional, ...(rest ? [rest] : []), ...flags];
}

export function declareParameters(parser: Parser, signature: Signature): void {
  for (const { variable } of slotsOf(signature)) if (variable) parser.scope.top.variables.set(variable.name, variable);
}
