import { ShellError } from "../diagnostics/shell-error.ts";
import type { Block, ExpressionOf } from "../syntax/ast.ts";
import { smallIntsOf } from "../values/range.ts";
import { Flow } from "../values/streams/flow.ts";
import { toRows } from "../values/streams/pipe-data.ts";
import { CHECKED, type Frame, NOTHING, OPERAND, type Operand, type Position, SHOWN } from "./frame.ts";
import { compileCondition } from "./operators.ts";
import { bindingsOf, patternTest } from "./patterns.ts";
import { loopTruth } from "./support/checks.ts";
import { drain, finishAttempt } from "./support/statements.ts";

/** Gathers the results of alternative branches in one variable. */
export class Merge implements Operand {
  readonly code: string;
  flows = false;
  private readonly frame: Frame;

  constructor(frame: Frame) {
    this.frame = frame;
    this.code = frame.hold("null");
  }

  set(result: Operand): void {
    this.flows ||= result.flows;
    this.frame.line(`${this.code} = ${result.code};`);
  }
}

export function compileIf(
  frame: Frame,
  { condition, whenTrue, whenFalse }: ExpressionOf<"if">,
  position: Position,
): Operand {
  const result = new Merge(frame);
  frame.block(`if (${compileCondition(frame, condition)})`, () =>
    result.set(frame.rules.block(frame, whenTrue, position)),
  );
  frame.block("else", () =>
    whenFalse ? result.set(frame.rules.block(frame, whenFalse, position)) : frame.drop(position.input),
  );
  return result;
}

export function compileMatch(frame: Frame, { subject, arms }: ExpressionOf<"match">, position: Position): Operand {
  const value = frame.hold(frame.value(subject));
  const result = new Merge(frame);
  const done = frame.name("match");
  frame.block(`${done}:`, () => {
    for (const { pattern, guard, result: block } of arms) {
      const run = () => {
        result.set(frame.rules.block(frame, block, position));
        frame.line(`break ${done};`);
      };
      // One alternative may set a variable that another leaves alone.
      if (pattern.kind === "either") {
        for (const { variable } of bindingsOf(pattern)) frame.line(`${frame.place(variable)} = null;`);
      }
      frame.block(`if (${patternTest(frame, pattern, value)})`, () =>
        guard ? frame.block(`if (${compileCondition(frame, guard)})`, run) : run(),
      );
    }
    frame.drop(position.input);
  });
  return result;
}

/** Ends a statement whose result nothing takes. */
export function endStatement(frame: Frame, { code, flows }: Operand): void {
  if (code === "null") return;
  if (flows) {
    frame.block(`if (${frame.isInstance(code, Flow)})`, () => frame.holdReady(frame.call(drain, frame.context, code)));
  }
  frame.line(`if (${frame.isInstance(code, ShellError)}) throw ${code};`);
}

function compileLoop(frame: Frame, block: Block, writeHead: () => void): void {
  const loopLabel = frame.name("loop");
  const writeBody = () => endStatement(frame, frame.rules.block(frame, block, { input: NOTHING, sink: SHOWN }));
  frame.withMutablesAtHand(() => {
    frame.block(`${loopLabel}: for (;;)`, () => {
      writeHead();
      frame.within({ loopLabel }, writeBody);
    });
  });
}

export function compileWhile(frame: Frame, { condition, block }: ExpressionOf<"while">): void {
  compileLoop(frame, block, () => {
    frame.step();
    if (condition) frame.line(`if (!${compileCondition(frame, condition, loopTruth)}) break;`);
  });
}

export function compileFor(frame: Frame, { variable, source, block }: ExpressionOf<"for">): void {
  const data = frame.rules.expression(frame, source, OPERAND);
  const rows = frame.hold(frame.call(toRows, data.code, `${frame.context}.task`));
  // A range of small ints is counted here, and anything else is pulled.
  const count = frame.hold(`${frame.call(smallIntsOf, data.code)} ?? { start: 0, step: 0, count: -1 }`);
  const [next, step, left] = ["start", "step", "count"].map((field) => frame.hold(`${count}.${field}`));
  frame.block("try", () => {
    compileLoop(frame, block, () => {
      const item = frame.place(variable);
      frame.line(`if (${left} === 0) break;`);
      frame.block(`if (${left} > 0)`, () => {
        frame.line(`${item} = ${next}; ${next} += ${step}; ${left}--;`);
        frame.step();
      });
      frame.block("else", () =>
        frame.line(`if ((${item} = ${frame.holdReady(`${rows}.next()`)}) === undefined) break;`),
      );
    });
  });
  frame.block("finally", () => frame.holdReady(`${rows}.close()`));
}

export function compileReturn(frame: Frame, { value }: ExpressionOf<"return">): void {
  const { inTry, exit } = frame.region;
  const returned = value ? frame.rules.expression(frame, value, { input: NOTHING, sink: CHECKED }) : NOTHING;
  const result =
    inTry && returned.flows
      ? frame.holdReady(frame.call(finishAttempt, frame.context, returned.code, CHECKED))
      : returned.code;
  if (!exit && frame.body.kind === "script") {
    frame.line(`${frame.constant(frame.rules.unit(frame.body))}.returnedEarly = true;`);
  }
  frame.line(exit ? `${exit.result} = ${result}; break ${exit.label};` : `return ${result};`);
}
