import { asShellError, Halt } from "../diagnostics/shell-error.ts";
import { caughtRecord } from "../runtime/error-record.ts";
import type { ExpressionOf, Handler } from "../syntax/ast.ts";
import { withoutMetadata } from "../values/streams/pipe-data.ts";
import { fieldsRead } from "./analysis.ts";
import { endStatement, Merge } from "./control-flow.ts";
import { CHECKED, type Frame, type Operand, type Position, plain, SHOWN } from "./frame.ts";
import { catchable, cleanupContext, finishAttempt, noteFailure, runHandler } from "./support/statements.ts";

/** `try`, `catch` and `finally` become JavaScript's own, so `return`, `break` and `continue` pass through them. */
export function compileTry(frame: Frame, node: ExpressionOf<"try">, position: Position): Operand {
  const { block, onError, onExit, span } = node;
  const result = new Merge(frame);
  const sink = frame.hold(`${position.sink} === ${SHOWN} ? ${SHOWN} : ${CHECKED}`);
  const finished = ({ code, flows }: Operand): Operand => {
    const attempt = frame.call(finishAttempt, frame.context, code, sink, String(!onError && !onExit));
    return { code: flows ? frame.holdReady(attempt) : attempt, flows };
  };
  const attempt = () => {
    const inner = { input: position.input, inputSpan: position.inputSpan, sink };
    result.set(finished(frame.within({ inTry: true }, () => frame.rules.block(frame, block, inner))));
  };
  const attemptAndCatch = () => {
    const thrown = frame.name("thrown");
    frame.block("try", attempt);
    frame.block(`catch (${thrown})`, () => {
      const error = frame.hold(frame.call(catchable, frame.context, thrown, frame.constant(span)));
      if (!onError) return;
      frame.line(`${frame.call(noteFailure, frame.context, error)};`);
      const handled = compileHandler(frame, onError, recordFor(frame, onError, error), onExit ? sink : position.sink);
      result.set(onExit ? finished(handled) : handled);
    });
  };
  if (onExit) compileFinally(frame, onExit, onError ? attemptAndCatch : attempt, result);
  else attemptAndCatch();
  return result;
}

function compileFinally(frame: Frame, handler: Handler, writeAttempt: () => void, result: Operand): void {
  const failure = frame.hold("undefined");
  const thrown = frame.name("thrown");
  frame.block("try", writeAttempt);
  frame.block(`catch (${thrown})`, () => {
    frame.line(`if (!(${frame.isInstance(thrown, Halt)})) ${failure} = ${frame.call(asShellError, thrown)};`);
    frame.line(`throw ${thrown};`);
  });
  frame.block("finally", () => {
    const input = `${failure} ? ${recordFor(frame, handler, failure)} : ${frame.call(withoutMetadata, result.code)}`;
    const context = frame.hold(frame.call(cleanupContext, frame.context));
    frame.within({ context }, () => endStatement(frame, compileHandler(frame, handler, input, SHOWN)));
  });
}

/** Drawing an error is slow, so only the fields that the handler reads are filled in. */
function recordFor(frame: Frame, handler: Handler, error: string): string {
  const wanted = handler.kind === "block" ? fieldsRead(handler.block, handler.parameter) : undefined;
  return wanted?.size === 0 ? "null" : frame.call(caughtRecord, error, frame.context, frame.constant(wanted));
}

function compileHandler(frame: Frame, handler: Handler, inputCode: string, sink: string): Operand {
  const input = frame.hold(inputCode);
  const position = { input: plain(input), sink };
  if (handler.kind === "closure") {
    const closure = frame.value(handler.closure);
    return frame.outcome(
      frame.call(runHandler, frame.context, closure, sink, input, frame.constant(handler.closure.span)),
      position,
    );
  }
  if (handler.parameter) frame.line(`${frame.place(handler.parameter)} = ${input};`);
  return frame.within({ input }, () => frame.rules.block(frame, handler.block, position));
}
