import { Call } from "../runtime/call.ts";
import { type Builtin, driven } from "../runtime/define-command.ts";
import { Rec } from "../values/record.ts";
import { toRows } from "../values/streams/pipe-data.ts";
import { ArrayStream } from "../values/streams/stream.ts";
import { isSubtype, type Type, types } from "../values/types.ts";
import { isList } from "../values/value.ts";
import type { Frame, Operand, Position } from "./frame.ts";

/**
 * Calls a built-in. `invoke` serves every command and every kind of input, so V8 learns nothing there. When the input
 * is plainly of a type that the command takes, its code is called from here, where V8 can inline it.
 */
export function writeInvocation(
  frame: Frame,
  command: Builtin,
  site: string,
  args: string,
  position: Position,
): Operand {
  const { context } = frame;
  const {
    sink,
    input: { code: input },
  } = position;
  const tests = command.runDirectly && !frame.runsOnce ? plainInputTests(frame, command, input) : [];
  const held = tests.length > 0 ? frame.hold(args) : args;
  const general = frame.call(command.invoke, context, site, sink, input, held);
  if (!command.runDirectly || tests.length === 0) return frame.outcome(general, position);
  const given = { nothing: "null", value: input, data: input, rows: frame.call(toRows, input, `${context}.task`) }[
    command.takes
  ];
  const direct = frame.call(
    command.runDirectly,
    given,
    held,
    `new ${frame.constant(Call)}(${context}, ${site}, ${sink}, ${input})`,
  );
  return frame.outcome(`${tests.join(" || ")} ? ${frame.call(driven, direct)} : ${general}`, position);
}

function plainInputTests(frame: Frame, command: Builtin, input: string): string[] {
  const takes = (type: Type) => command.signature.io.some(([wanted]) => isSubtype(type, wanted));
  if (input === "null") return takes(types.nothing) ? ["true"] : [];
  const tests: [Type, string][] = [
    [types.string, `typeof ${input} === "string"`],
    [types.int, `typeof ${input} === "number"`],
    [types.list, frame.call(isList, input)],
    [types.record, frame.isInstance(input, Rec)],
  ];
  // A stream of ready items holds nothing that would have to be closed after a failure.
  if (command.takes === "rows" || command.takes === "data") {
    tests.push([
      types.list,
      `(${frame.isInstance(input, ArrayStream)} && !(${input}).metadata && !(${input}).unparsed)`,
    ]);
  }
  return tests.filter(([type]) => takes(type)).map(([, test]) => test);
}
