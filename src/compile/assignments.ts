import type { Context } from "../runtime/context.ts";
import { convertFromStrings } from "../runtime/env-conversions.ts";
import type { Block, Expression, ExpressionOf, Variable } from "../syntax/ast.ts";
import { LIBRARY_ROOT } from "../syntax/parse-result.ts";
import { blockOf } from "../syntax/parser.ts";
import { readsInput } from "../syntax/walk.ts";
import type { PathMember } from "../values/cell-path.ts";
import { followPath } from "../values/follow-path.ts";
import { drive } from "../values/streams/eventually.ts";
import { isSubtype, itemType, type Type, types } from "../values/types.ts";
import { changePath, rowNumberFirst } from "../values/update-path.ts";
import type { Value } from "../values/value.ts";
import { builtinOf, solePipeline } from "./analysis.ts";
import { prepareBuiltinCall } from "./builtin-calls.ts";
import { CAPTURED, type Frame, NOTHING, type Operand, type Position, plain } from "./frame.ts";
import { operate } from "./operators.ts";
import { variableCheck } from "./support/checks.ts";
import { readEnv, writeEnv } from "./support/environment.ts";
import { extendInPlace, IN_PLACE_COMMANDS, partTestFor, setInPlace } from "./support/in-place.ts";

type Assignment = ExpressionOf<"assignment">;

export function compileDeclaration(
  frame: Frame,
  { variable, value, span }: ExpressionOf<"declaration">,
  position: Position,
): Operand {
  const content = value ? blockValue(frame, value, position) : frame.collected(position.input);
  const isDoubtful = variable.isAnnotated && !isSubtype(value?.type ?? types.any, variable.type);
  const needsCheck = variable.type.kind !== "any" && (isDoubtful || (value !== undefined && isOnlyPromised(value)));
  const stored = needsCheck
    ? frame.hold(frame.call(variableCheck(variable.type, value?.span ?? span), content))
    : content;
  frame.line(`${frame.place(variable)} = ${stored};`);
  return value ? NOTHING : plain(stored);
}

/** Whether a block's type is what a script's own command declares, which nothing holds that command to. */
function isOnlyPromised(block: Block): boolean {
  const last = solePipeline(block).at(-1);
  if (last?.kind !== "call" || last.command.kind !== "custom") return false;
  return !last.command.body.span.file.path?.startsWith(LIBRARY_ROOT);
}

function blockValue(frame: Frame, block: Block, { input, inputSpan }: Position): string {
  return frame.collected(frame.rules.block(frame, block, { input, inputSpan, sink: CAPTURED }));
}

export function compileAssignment(frame: Frame, node: Assignment, position: Position): void {
  const { target, members } = node;
  if (target === "env") assignEnv(frame, node, position);
  else if (members.length > 0) assignMember(frame, node, target, position);
  else if (!assignThroughCommand(frame, node, target)) assignVariable(frame, shortened(node, target), target, position);
}

/** The value of `place += value`, or of a plain assignment. */
function combined(frame: Frame, node: Assignment, readOld: () => string, value: string): string {
  const site = { left: node.targetSpan, operator: node.operatorSpan, right: node.value.span };
  return node.operator ? operate(frame, node.operator, readOld(), value, site) : value;
}

function checked(frame: Frame, node: Assignment, type: Type, value: string): string {
  const isKnown = node.value.type.kind !== "any" && !isOnlyPromised(node.value);
  const keepsType = node.operator !== "/" && isKnown && isSubtype(node.value.type, type);
  return type.kind === "any" || keepsType ? value : frame.hold(frame.call(variableCheck(type, node.value.span), value));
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

/** The first arguments of every function that works in place. */
function inPlaceArguments(frame: Frame, variable: Variable, old: string): string[] {
  return [old, isSole(frame, variable, old), frame.constant(partTestFor(variable.type))];
}

function assignVariable(frame: Frame, node: Assignment, variable: Variable, position: Position): void {
  const value = blockValue(frame, node.value, position);
  const old = node.operator ? frame.peek(variable, node.targetSpan) : "";
  const readOld = () => old;
  const general = () => checked(frame, node, variable.type, combined(frame, node, readOld, value));
  if (node.operator === "++") {
    storeInPlace(frame, variable, frame.call(extendInPlace, ...inPlaceArguments(frame, variable, old), value), general);
  } else {
    frame.line(`${frame.place(variable)} = ${general()};`);
  }
}

function isVariable(expression: Expression | undefined, variable: Variable): boolean {
  return expression?.kind === "variable" && expression.variable === variable;
}

/** `$list = $list ++ more` as `$list ++= more`; any other assignment as it is. */
function shortened(node: Assignment, variable: Variable): Assignment {
  const [sum, next] = solePipeline(node.value);
  if (node.operator || next || sum?.kind !== "binary" || sum.operator !== "++") return node;
  if (!isVariable(sum.left, variable)) return node;
  return { ...node, operator: "++", operatorSpan: sum.operatorSpan, value: blockOf(sum.right) };
}

/** `$list = $list | append …`, `$record = $record | upsert …` and their kin. False for anything else. */
function assignThroughCommand(frame: Frame, node: Assignment, variable: Variable): boolean {
  const [source, stage, next] = solePipeline(node.value);
  const inPlace = IN_PLACE_COMMANDS.get(builtinOf(stage)?.name ?? "");
  if (node.operator || !inPlace || next || !isVariable(source, variable) || stage.kind !== "call") return false;
  const { required } = stage.command.signature;
  if (stage.args.length !== required.length || readsInput(stage)) return false;
  const old = frame.peek(variable, source.span);
  const call = prepareBuiltinCall(frame, stage, source.span);
  const args = required.map(({ key = "" }) => call.args.get(key)?.code ?? "null");
  const invoke = () => frame.collected(call.invoke({ input: plain(old), sink: CAPTURED }));
  const attempt = frame.call(inPlace, ...inPlaceArguments(frame, variable, old), ...args);
  storeInPlace(frame, variable, attempt, () => checked(frame, node, variable.type, invoke()));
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
