import type { CallSite } from "../runtime/call.ts";
import type { Context } from "../runtime/context.ts";
import { expandBarePath } from "../runtime/expand-path.ts";
import { inputCheckFor } from "../runtime/input-check.ts";
import { joinSpans, type Span } from "../source/source-file.ts";
import type { Expression, ExpressionOf, Spread } from "../syntax/ast.ts";
import { type CustomCommand, type Flag, omittedValue, type Parameter, type Signature } from "../syntax/command.ts";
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

export function compileCustomCall(
  frame: Frame,
  call: ExpressionOf<"call">,
  command: CustomCommand,
  position: Position,
): Operand {
  const { name, signature, body } = command;
  const { head, span, scope } = call;
  const { args, spans } = matchArguments(frame, call, signature);
  const site: CallSite = { name, head, span, inputSpan: position.inputSpan ?? head, spans, restSpans: [], scope };
  const checkInput = inputCheckFor(signature);
  if (checkInput) frame.line(`${frame.call(checkInput, position.input.code, frame.constant(site))};`);
  if (!needsOwnContext.has(command)) needsOwnContext.set(command, !command.keepsEnv && changesEnv(body.block));
  const context = needsOwnContext.get(command) ? `${frame.context}.fork()` : frame.context;
  const captures = capturesOf(body).map((variable) => frame.place(variable));
  const all = [context, "depth + 1", frame.constant(site), position.sink, position.input.code, ...captures, ...args];
  return frame.outcome(`${frame.constant(frame.rules.unit(body))}.run(${all.join(", ")})`, position);
}

/**
 * Evaluates the arguments in the order written, and gives them in the signature's. A call above its `def` was parsed
 * against an earlier copy of the signature, so they are matched by position and name.
 */
function matchArguments(frame: Frame, call: ExpressionOf<"call">, signature: Signature) {
  const { required, optional, rest, flags } = signature;
  const parameters = [...required, ...optional];
  const given = new Map<Parameter | Flag, string>();
  const restItems: string[] = [];
  const spans: Record<string, Span> = Object.create(null);
  let positionals = 0;
  for (const argument of call.args) {
    if (argument.kind === "rest") {
      if (!rest) continue;
      restItems.push(compileRestItem(frame, argument.value, rest.shape, signature.allowsUnknown));
      spans[rest.name] = joinSpans(spans[rest.name] ?? argument.value.span, argument.value.span);
    } else if (argument.kind === "positional") {
      const parameter = parameters[positionals++];
      given.set(parameter, checked(frame, argument.value, parameter.shape, optional.includes(parameter)));
      spans[parameter.name] = argument.value.span;
    } else {
      const flag = flags.find(({ name, short }) => name === argument.flag.name && short === argument.flag.short);
      if (!flag?.variable) continue;
      given.set(flag, argument.value ? checked(frame, argument.value, flag.shape ?? types.bool, true) : "true");
      spans[flag.variable.name] = argument.value?.span ?? argument.span;
    }
  }
  const argumentFor = (slot: Parameter | Flag) => given.get(slot) ?? frame.constant(omittedValue(slot));
  const restList = rest ? [`[${restItems.join(", ")}]`] : [];
  return { args: [...parameters.map(argumentFor), ...restList, ...flags.map(argumentFor)], spans };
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
