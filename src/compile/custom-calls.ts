import type { CallSite } from "../runtime/call.ts";
import type { Context } from "../runtime/context.ts";
import { expandBarePath } from "../runtime/expand-path.ts";
import { inputCheckFor } from "../runtime/input-check.ts";
import type { Span } from "../source/source-file.ts";
import type { Expression, ExpressionOf, Spread } from "../syntax/ast.ts";
import type { CustomCommand, Flag, Parameter } from "../syntax/command.ts";
import { type Shape, typeOfShape } from "../syntax/shape.ts";
import type { Glob } from "../values/scalars.ts";
import { isSubtype, types } from "../values/types.ts";
import type { Value } from "../values/value.ts";
import { changesEnv } from "./analysis.ts";
import { capturesOf } from "./captures.ts";
import type { Frame, Operand, Position } from "./frame.ts";
import { spreadItems } from "./support/building.ts";
import { argumentCheck } from "./support/checks.ts";

const needsOwnContext = new WeakMap<CustomCommand, boolean>();

/**
 * Arguments are matched to parameters here, once for each call site. A call above its `def` was parsed against an
 * earlier copy of the signature, so they are matched by position and name.
 */
export function compileCustomCall(
  frame: Frame,
  call: ExpressionOf<"call">,
  command: CustomCommand,
  position: Position,
): Operand {
  const { signature, body } = command;
  const { required, optional, rest, flags } = signature;
  const parameters = [...required, ...optional];
  const given = new Map<Parameter | Flag, string>();
  const spans: Record<string, Span> = Object.create(null);
  const restItems: string[] = [];
  let positionals = 0;
  for (const argument of call.args) {
    const { value } = argument;
    const slot =
      argument.kind === "flag"
        ? flags.find(({ name, short }) => name === argument.flag.name && short === argument.flag.short)
        : argument.kind === "rest"
          ? rest
          : parameters[positionals++];
    if (!slot?.variable) continue;
    const span = value?.span ?? (argument.kind === "flag" ? argument.span : call.head);
    spans[slot.variable.name] = {
      ...span,
      start: (argument.kind === "rest" && spans[slot.variable.name]?.start) || span.start,
    };
    if (argument.kind === "rest")
      restItems.push(compileRestItem(frame, argument.value, slot.shape ?? types.any, signature.allowsUnknown));
    else
      given.set(
        slot,
        argument.value
          ? checked(frame, argument.value, slot.shape ?? types.bool, !required.includes(slot as Parameter))
          : "true",
      );
  }
  const argumentFor = (slot: Parameter | Flag) =>
    given.get(slot) ?? frame.constant(slot.defaultValue ?? (slot.shape ? null : false));
  const args = [
    ...parameters.map(argumentFor),
    ...(rest ? [`[${restItems.join(", ")}]`] : []),
    ...flags.map(argumentFor),
  ];
  const { head, span, scope } = call;
  const site = frame.constant({
    name: command.name,
    head,
    span,
    inputSpan: position.inputSpan ?? head,
    spans,
    restSpans: [],
    scope,
  } satisfies CallSite);
  const checkInput = inputCheckFor(signature);
  if (checkInput) frame.line(`${frame.call(checkInput, position.input.code, site)};`);
  if (!needsOwnContext.has(command)) needsOwnContext.set(command, !command.keepsEnv && changesEnv(body.block));
  const context = needsOwnContext.get(command) ? `${frame.context}.fork()` : frame.context;
  const captures = capturesOf(body).map((variable) => frame.place(variable));
  const all = [context, "depth + 1", site, position.sink, position.input.code, ...captures, ...args];
  return frame.outcome(`${frame.constant(frame.rules.unit(body))}.run(${all.join(", ")})`, position);
}

function checked(frame: Frame, expression: Expression, shape: Shape, isOptional: boolean): string {
  const value = frame.value(expression);
  if (isSubtype(expression.type, typeOfShape(shape))) return value;
  return frame.hold(frame.call(argumentCheck(shape, isOptional, expression.span), value));
}

function compileRestItem(frame: Frame, item: Expression | Spread, shape: Shape, isWrapped: boolean): string {
  if (item.kind === "spread") {
    return `...${frame.hold(frame.call(spreadItems, frame.value(item.operand), frame.constant(item.span)))}`;
  }
  const isBareWord =
    isWrapped && item.type.kind === "glob" && (item.kind === "literal" || item.kind === "interpolation");
  return isBareWord
    ? frame.hold(frame.call(wrappedWord, frame.context, frame.value(item)))
    : checked(frame, item, shape, false);
}

/** A bare word under `def --wrapped` stays a glob only if there is something in it to match. */
function wrappedWord(context: Context, word: Glob): Value {
  return /[*?[]/.test(word.pattern) ? word : expandBarePath(context, word.pattern);
}
