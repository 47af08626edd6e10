import type { Context } from "../runtime/context.ts";
import { convertFromStrings } from "../runtime/env-conversions.ts";
import type { Block, ExpressionOf, Variable } from "../syntax/ast.ts";
import { readsInput } from "../syntax/walk.ts";
import type { PathMember } from "../values/cell-path.ts";
import { followPath } from "../values/follow-path.ts";
import { drive } from "../values/streams/eventually.ts";
import { testFor } from "../values/type-of.ts";
import { isSubtype, itemType, type Type, types } from "../values/types.ts";
import { changePath, rowNumberFirst } from "../values/update-path.ts";
import type { Value } from "../values/value.ts";
import { builtinOf, solePipeline } from "./analysis.ts";
import { prepareBuiltinCall } from "./builtin-calls.ts";
import { CAPTURED, type Frame, NOTHING, type Operand, type Position, plain } from "./frame.ts";
import { operate } from "./operators.ts";
import { variableCheck } from "./support/checks.ts";
import { readEnv, writeEnv } from "./support/environment.ts";
import { appendInPlace, extendInPlace, setInPlace, updateInPlace } from "./support/in-place.ts";

type Assignment = ExpressionOf<"assignment">;

export function compileDeclaration(
  frame: Frame,
  { variable, value, span }: ExpressionOf<"declaration">,
  position: Position,
): Operand {
  const content = value ? blockValue(frame, value, position) : frame.collected(position.input);
  const needsCheck = variable.isAnnotated && !isSubtype(value?.type ?? types.any, variable.type);
  const stored = needsCheck
    ? frame.hold(frame.call(variableCheck(variable.type, value?.span ?? span), content))
    : content;
  frame.line(`${frame.place(variable)} = ${stored};`);
  return value ? NOTHING : plain(stored);
}

function blockValue(frame: Frame, block: Block, { input, inputSpan }: Position): string {
  return frame.collected(frame.rules.block(frame, block, { input, inputSpan, sink: CAPTURED }));
}

export function compileAssignment(frame: Frame, node: Assignment, position: Position): void {
  const { target, members } = node;
  if (target === "env") assignEnv(frame, node, position);
  else if (members.length > 0) assignMember(frame, node, target, position);
  else if (node.operator || !assignFromItself(frame, node, target)) assignVariable(frame, node, target, position);
}

/** The value of `place += value`, or of a plain assignment. */
function combined(frame: Frame, node: Assignment, readOld: () => string, value: string): string {
  const site = { left: node.targetSpan, operator: node.operatorSpan, right: node.value.span };
  return node.operator ? operate(frame, node.operator, readOld(), value, site) : value;
}

function checked(frame: Frame, node: Assignment, type: Type, value: string): string {
  const keepsType = node.operator !== "/" && node.value.type.kind !== "any" && isSubtype(node.value.type, type);
  return type.kind === "any" || keepsType ? value : frame.hold(frame.call(variableCheck(type, node.value.span), value));
}

function itemTest(frame: Frame, { type }: Variable): string {
  return frame.constant(testFor(type.kind === "oneof" ? types.any : (itemType(type) ?? types.any)));
}

/** Stores what `attempt` made in place, or, if that gave up, what `general` works out. */
function storeInPlace(frame: Frame, variable: Variable, attempt: string, general: () => string): void {
  const changed = frame.hold(attempt);
  frame.line(`${frame.soleHolder(variable)} = ${changed};`);
  frame.block(`if (${changed} === undefined)`, () => frame.line(`${changed} = ${general()};`));
  frame.line(`${frame.place(variable)} = ${changed};`);
}

function isSole(frame: Frame, variable: Variable, value: string): string {
  return `${frame.soleHolder(variable)} === ${value}`;
}

function assignVariable(frame: Frame, node: Assignment, variable: Variable, position: Position): void {
  const value = blockValue(frame, node.value, position);
  const old = node.operator ? frame.peek(variable, node.targetSpan) : "";
  const general = () =>
    checked(
      frame,
      node,
      variable.type,
      combined(frame, node, () => old, value),
    );
  if (node.operator !== "++") frame.line(`${frame.place(variable)} = ${general()};`);
  else
    storeInPlace(
      frame,
      variable,
      frame.call(extendInPlace, old, isSole(frame, variable, old), value, itemTest(frame, variable)),
      general,
    );
}

/** `$list = $list ++ …`, `$list = $list | append …` and `$record = $record | upsert …`. False for anything else. */
function assignFromItself(frame: Frame, node: Assignment, variable: Variable): boolean {
  const [first, second, third] = solePipeline(node.value);
  if (
    first?.kind === "binary" &&
    first.operator === "++" &&
    !second &&
    first.left.kind === "variable" &&
    first.left.variable === variable
  ) {
    const value = {
      ...node.value,
      pipelines: [{ elements: [{ expression: first.right, redirections: [] }] }],
      type: first.right.type,
    };
    assignVariable(frame, { ...node, operator: "++", operatorSpan: first.operatorSpan, value }, variable, {
      input: NOTHING,
      sink: CAPTURED,
    });
    return true;
  }
  const name = builtinOf(second)?.name ?? "";
  const arity = name === "append" ? 1 : /^(?:upsert|update|insert)$/.test(name) ? 2 : 0;
  if (first?.kind !== "variable" || first.variable !== variable || second?.kind !== "call" || third) return false;
  const keys = second.args.flatMap((argument) =>
    argument.kind === "positional" ? [argument.parameter.key ?? ""] : [],
  );
  if (arity === 0 || keys.length !== arity || second.args.length !== arity || readsInput(second)) return false;
  const old = frame.peek(variable, first.span);
  const call = prepareBuiltinCall(frame, second, first.span);
  const args = [old, isSole(frame, variable, old), ...keys.map((key) => call.args.get(key)?.code ?? "null")];
  const fits = itemTest(frame, variable);
  const attempt =
    name === "append"
      ? frame.call(appendInPlace, ...args, fits)
      : frame.call(updateInPlace, ...args, frame.constant(name), fits);
  const general = () =>
    checked(frame, node, variable.type, frame.collected(call.invoke({ input: plain(old), sink: CAPTURED })));
  // A record with typed fields is checked as a whole, which must not happen after it has been changed.
  const hasTypedFields = variable.type.kind === "record" && variable.type.fields.length > 0;
  storeInPlace(frame, variable, hasTypedFields ? "undefined" : attempt, general);
  return true;
}

function assignMember(frame: Frame, node: Assignment, variable: Variable, position: Position): void {
  const { members } = node;
  const value = blockValue(frame, node.value, position);
  const whole = frame.peek(variable, node.targetSpan);
  const readOld = () => frame.hold(frame.call(followPath, whole, frame.constant(members)));
  const cell = checked(frame, node, typeAt(variable.type, members), combined(frame, node, readOld, value));
  const replace = (container: Value, content: Value) => changePath(container, members, "upsert", () => content);
  const attempt =
    members.length > 1
      ? "undefined"
      : frame.call(setInPlace, whole, isSole(frame, variable, whole), frame.constant(members[0]), cell, '"upsert"');
  storeInPlace(frame, variable, attempt, () => frame.call(replace, whole, cell));
}

/** The type that a place within a variable must keep. */
function typeAt(start: Type, members: readonly PathMember[]): Type {
  if (members.length === 0) return start;
  const [{ key }, ...rest] = (start.kind === "table" && rowNumberFirst(members, "upsert", undefined)) || members;
  if (typeof key === "number") return typeAt(itemType(start) ?? types.any, rest);
  const field = start.kind === "record" || start.kind === "table" ? new Map(start.fields).get(key) : undefined;
  return typeAt(field ?? types.any, rest);
}

function assignEnv(frame: Frame, node: Assignment, position: Position): void {
  const [name, ...rest] = node.members;
  const value = blockValue(frame, node.value, position);
  const readOld = () => frame.hold(frame.call(readEnv, frame.context, frame.constant(name), frame.constant(rest)));
  const content = combined(frame, node, readOld, value);
  frame.line(
    `${frame.call(writeEnv, frame.context, frame.constant(name.key), frame.constant(rest), content, frame.constant(node.value.span))};`,
  );
  if (String(name.key).toUpperCase() === "ENV_CONVERSIONS") {
    frame.holdReady(frame.call((context: Context) => drive(convertFromStrings(context)), frame.context));
  }
}
