import type { CallSite } from "../runtime/call.ts";
import { type Converter, converterFor } from "../runtime/convert-argument.ts";
import type { Builtin } from "../runtime/define-command.ts";
import type { Span } from "../source/source-file.ts";
import type { Argument, Expression, ExpressionOf, Spread } from "../syntax/ast.ts";
import type { Shape } from "../syntax/shape.ts";
import { types } from "../values/types.ts";
import type { List, Value } from "../values/value.ts";
import type { Frame, Operand, Position } from "./frame.ts";
import { writeInvocation } from "./invocations.ts";
import { fixedValue } from "./literals.ts";
import { spreadItems } from "./support/building.ts";

/** Code for an argument, and its value too where that is known already. */
interface Prepared {
  readonly code: string;
  readonly fixed?: { readonly value: Value | undefined };
}

/** A call whose arguments have been evaluated. */
export interface PreparedCall {
  /** The code of each argument, by its key. */
  readonly args: ReadonlyMap<string, Prepared>;
  invoke(position: Position): Operand;
}

export function prepareBuiltinCall(
  frame: Frame,
  call: ExpressionOf<"call">,
  inputSpan: Span | undefined,
): PreparedCall {
  const command = call.command as Builtin;
  const { required, optional, rest, flags } = command.signature;
  const args = new Map<string, Prepared>();
  const spans: Record<string, Span> = {};
  for (const { key = "" } of [...required, ...optional, ...flags, ...(rest ? [rest] : [])]) spans[key] = call.head;
  for (const { key = "", shape } of flags) if (!shape) args.set(key, known(frame, false));
  const restItems: Prepared[] = [];
  const restSpans: Span[] = [];
  for (const argument of call.args) {
    if (argument.kind === "rest") {
      restItems.push(prepareRest(frame, argument.value, rest?.shape ?? types.any));
      restSpans.push(argument.value.span);
      continue;
    }
    const { key = "", shape } = argument.kind === "flag" ? argument.flag : argument.parameter;
    const isOptional = argument.kind === "flag" ? !argument.flag.required : !required.includes(argument.parameter);
    spans[key] = argument.kind === "flag" ? (argument.value?.span ?? argument.span) : argument.value.span;
    args.set(
      key,
      argument.value
        ? prepare(frame, argument.value, shape ? converterFor(shape, isOptional) : toSwitch)
        : known(frame, true),
    );
  }
  if (rest?.key) {
    spans[rest.key] = restSpans.length > 0 ? { ...restSpans[0], end: restSpans[restSpans.length - 1].end } : call.head;
    const isFixed = restItems.every(({ fixed }) => fixed);
    args.set(
      rest.key,
      isFixed
        ? known(
            frame,
            restItems.map(({ fixed }) => fixed?.value ?? null),
          )
        : { code: `[${restItems.map(({ code }) => code).join(", ")}]` },
    );
  }
  const { head, span, scope } = call;
  const site: CallSite = { name: command.name, head, span, inputSpan: inputSpan ?? head, spans, restSpans, scope };
  const invoke = (position: Position) => {
    const siteCode = siteFor(frame, site, call);
    // It asks what becomes of the result of the command that it stands in, not of its own.
    const sink = command.name === "is-redirected" && frame.body.kind === "def" ? "sink" : position.sink;
    return writeInvocation(frame, command, siteCode, argumentObject(frame, args), { ...position, sink });
  };
  return { args, invoke };
}

function known(frame: Frame, value: Value | undefined): Prepared {
  return { code: frame.constant(value), fixed: { value } };
}

const toBool = converterFor(types.bool, true);
const toSwitch: Converter = (value, span) => toBool(value, span) ?? false;

function prepare(frame: Frame, expression: Expression, convert: Converter): Prepared {
  const value = fixedValue(expression);
  try {
    if (value !== undefined) return known(frame, convert(value, expression.span));
  } catch {
    // The error belongs to run time, where it can be caught.
  }
  const code = frame.value(expression);
  if (expression.kind === "closure" && !expression.unless) return { code };
  return { code: frame.hold(frame.call(convert, code, frame.constant(expression.span))) };
}

function prepareRest(frame: Frame, item: Expression | Spread, shape: Shape): Prepared {
  const convert = converterFor(shape, false);
  if (item.kind !== "spread") return prepare(frame, item, convert);
  const convertAll = (value: Value): List =>
    spreadItems(value, item.span).map((element) => convert(element, item.span) ?? null);
  return { code: `...${frame.hold(frame.call(convertAll, frame.value(item.operand)))}` };
}

function argumentObject(frame: Frame, args: ReadonlyMap<string, Prepared>): string {
  const entries = [...args];
  if (entries.every(([, { fixed }]) => fixed)) {
    return frame.constant(Object.fromEntries(entries.map(([key, { fixed }]) => [key, fixed?.value])));
  }
  return `{ ${entries.map(([key, { code }]) => `${JSON.stringify(key)}: ${code}`).join(", ")} }`;
}

/** Two commands ask about variables, of which only the compiler knows. */
function siteFor(frame: Frame, site: CallSite, call: ExpressionOf<"call">): string {
  if (site.name === "metadata") return originSite(frame, site, call.args[0]);
  return site.name === "scope variables" ? siteWithLocals(frame, site) : frame.constant(site);
}

function siteWithLocals(frame: Frame, site: CallSite): string {
  const { span } = site;
  const variables = [...site.scope.variables().values()].filter(
    ({ owner, kind, mayBeUnset }) => owner === frame.body && kind !== "const" && !mayBeUnset,
  );
  const values = variables.map((variable) => frame.value({ kind: "variable", variable, span, type: types.any }));
  const withLocals = (known: Value[]): CallSite => ({
    ...site,
    locals: new Map(variables.map((variable, index) => [variable, known[index]])),
  });
  return frame.call(withLocals, `[${values.join(", ")}]`);
}

/** `metadata $name` points at where the value came from: a parameter's argument, or a variable's first value. */
function originSite(frame: Frame, site: CallSite, argument: Argument | undefined): string {
  if (argument?.kind !== "positional" || argument.value.kind !== "variable") return frame.constant(site);
  const { variable } = argument.value;
  const pointingAt = (span: Span): CallSite => ({ ...site, spans: { [argument.parameter.key ?? ""]: span } });
  const { owner } = variable;
  if (variable.kind !== "parameter" || owner?.kind !== "def") {
    return frame.constant(pointingAt(variable.origin ?? argument.value.span));
  }
  const holder = owner.callSite ? frame.place(owner.callSite) : "site";
  return frame.call((caller: CallSite) => pointingAt(caller.spans[variable.name] ?? caller.head), holder);
}

/** An external is a call of `run-external`. */
export function externalAsCall({
  head,
  args,
  scope,
  span,
  type,
}: ExpressionOf<"external">): ExpressionOf<"call"> | undefined {
  const command = scope.builtins.get("run-external");
  const rest = [head, ...args].map((value): Argument => ({ kind: "rest", value }));
  return command && { kind: "call", command, head: head.span, args: rest, scope, span, type };
}
