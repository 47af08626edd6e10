import { shellError } from "../diagnostics/shell-error.ts";
import { assignEnv } from "../runtime/assign-env.ts";
import { Closure } from "../runtime/closure.ts";
import type { Context } from "../runtime/context.ts";
import type { Expression, ExpressionOf } from "../syntax/ast.ts";
import { followPath } from "../values/follow-path.ts";
import type { PipeData } from "../values/streams/pipe-data.ts";
import type { List, Value } from "../values/value.ts";
import { takesInput } from "./analysis.ts";
import { compileAssignment, compileDeclaration } from "./assignments.ts";
import { compileTry } from "./attempts.ts";
import { externalAsCall, prepareBuiltinCall } from "./builtin-calls.ts";
import { capturesOf } from "./captures.ts";
import { compileFor, compileIf, compileMatch, compileReturn, compileWhile } from "./control-flow.ts";
import { compileCustomCall } from "./custom-calls.ts";
import { compileInline, compileOverlay, compileSetup } from "./files-and-overlays.ts";
import { CAPTURED, type Frame, NOTHING, type Operand, type Position, plain } from "./frame.ts";
import {
  compileBarePath,
  compileInterpolation,
  compileList,
  compileRange,
  compileRecord,
  compileTable,
} from "./literals.ts";
import { compileBinary, compileCondition } from "./operators.ts";
import { readMember } from "./support/building.ts";
import { readEnv } from "./support/environment.ts";

export function compileExpression(frame: Frame, node: Expression, given: Position): Operand {
  const isIgnored = given.input.flows && !takesInput(node);
  if (isIgnored) frame.drop(given.input);
  const position = isIgnored ? { ...given, input: NOTHING } : given;
  switch (node.kind) {
    case "subexpression":
      return frame.rules.block(frame, node.block, position);
    case "call":
      if (node.command.kind === "custom") return compileCustomCall(frame, node, node.command, position);
      return prepareBuiltinCall(frame, node, position.inputSpan).invoke(position);
    case "external":
      return compileExternal(frame, node, position);
    case "dynamic-call":
      return compileDynamicCall(frame, node, position);
    case "with-env":
      return compileWithEnv(frame, node, position);
    case "declaration":
      return compileDeclaration(frame, node, position);
    case "if":
      return compileIf(frame, node, position);
    case "match":
      return compileMatch(frame, node, position);
    case "try":
      return compileTry(frame, node, position);
    case "inline":
    case "run":
      return compileInline(frame, node, position);
    default:
      return plain(compileValue(frame, node, position) ?? compileEffect(frame, node, position));
  }
}

/** Undefined for an expression that gives no value. */
function compileValue(frame: Frame, node: Expression, position: Position): string | undefined {
  switch (node.kind) {
    case "literal":
      return frame.constant(node.value);
    case "variable":
      return frame.read(node.variable, node.span);
    case "input":
      return frame.region.input;
    case "env":
      return frame.hold(`${frame.context}.env.toRecord()`);
    case "path":
      return compilePath(frame, node, position);
    case "list":
      return compileList(frame, node.items);
    case "table":
      return compileTable(frame, node);
    case "record":
      return compileRecord(frame, node);
    case "range":
      return compileRange(frame, node);
    case "interpolation":
      return compileInterpolation(frame, node);
    case "bare-path":
      return compileBarePath(frame, node);
    case "binary":
      return compileBinary(frame, node);
    case "not":
      return frame.hold(`!${compileCondition(frame, node.operand)}`);
    case "closure":
      return compileClosure(frame, node);
    case "help":
      return frame.hold(frame.call((context: Context) => helpFor(node, context), frame.context));
    default:
      return undefined;
  }
}

function compileEffect(frame: Frame, node: Expression, position: Position): string {
  if (node.kind === "assignment") compileAssignment(frame, node, position);
  else if (node.kind === "for") compileFor(frame, node);
  else if (node.kind === "while") compileWhile(frame, node);
  else if (node.kind === "break" || node.kind === "continue") frame.line(`${node.kind} ${frame.region.loopLabel};`);
  else if (node.kind === "return") compileReturn(frame, node);
  else if (node.kind === "import") compileSetup(frame, node.module);
  else if (node.kind === "overlay") compileOverlay(frame, node);
  else if (node.kind === "unlet") {
    for (const variable of node.variables) frame.line(`${frame.place(variable)} = undefined;`);
  }
  return "null";
}

/** Required on first use, since few runs ask for help. */
function helpFor({ command, name, scope }: ExpressionOf<"help">, context: Context): string {
  const { commandHelp } =
    require("../runtime/help/command-help.ts") as typeof import("../runtime/help/command-help.ts");
  return commandHelp(command, name, scope, context);
}

function compilePath(frame: Frame, { head, members }: ExpressionOf<"path">, { input, inputSpan }: Position): string {
  const [first, ...rest] = members;
  if (head.kind === "env") {
    return frame.hold(frame.call(readEnv, frame.context, frame.constant(first), frame.constant(rest)));
  }
  const isPiped = head.kind === "subexpression";
  const value = isPiped
    ? frame.collected(compileExpression(frame, head, { input, inputSpan, sink: CAPTURED }))
    : frame.borrow(head);
  return frame.hold(
    rest.length === 0
      ? frame.call(readMember, value, frame.constant(first))
      : frame.call(followPath, value, frame.constant(members)),
  );
}

function compileClosure(frame: Frame, { body, unless }: ExpressionOf<"closure">): string {
  const captures = capturesOf(body);
  for (const variable of captures) frame.share(variable);
  const captured = captures.map((variable) => frame.place(variable)).join(", ");
  const closure = `new ${frame.constant(Closure)}(${frame.constant(frame.rules.unit(body))}, [${captured}], depth)`;
  const other = unless && frame.value(unless);
  return frame.hold(other ? `${frame.isInstance(other, Closure)} ? ${other} : ${closure}` : closure);
}

function compileExternal(frame: Frame, node: ExpressionOf<"external">, position: Position): Operand {
  const call = externalAsCall(node);
  if (call) return compileExpression(frame, call, position);
  const error = shellError(
    "external_command",
    "External command failed",
    node.head.span,
    "no such command, and programs cannot run here",
  );
  frame.line(`throw ${frame.constant(error)};`);
  return NOTHING;
}

function compileDynamicCall(
  frame: Frame,
  { head, args, scope }: ExpressionOf<"dynamic-call">,
  position: Position,
): Operand {
  const invoke = (context: Context, name: Value, input: PipeData, values: List) => {
    const command = typeof name === "string" ? scope.builtins.get(name) : undefined;
    if (!command) throw shellError("command_not_found", "Command not found", head.span, "no built-in has this name");
    return context.shell.invoke(command, context, head.span, { input, args: values });
  };
  return frame.outcome(
    frame.call(invoke, frame.context, frame.value(head), position.input.code, compileList(frame, args)),
    position,
  );
}

function compileWithEnv(frame: Frame, { variables, body }: ExpressionOf<"with-env">, position: Position): Operand {
  const context = frame.hold(`${frame.context}.fork()`);
  for (const [name, value] of variables) {
    frame.line(
      `${frame.call(assignEnv, context, frame.constant(name), frame.value(value), frame.constant(value.span))};`,
    );
  }
  return frame.within({ context }, () => compileExpression(frame, body, position));
}
