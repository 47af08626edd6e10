import { compileExpression } from "../../src/compile/expressions.ts";
import type { Frame, Operand, Position } from "../../src/compile/frame.ts";
import { unitsCompiledWith } from "../../src/compile/units.ts";
import { after, Closure, type PipeData, type Span, Stream, withMetadata } from "../../src/kit.ts";
import type { Expression } from "../../src/syntax/ast.ts";

const TIMED: readonly Expression["kind"][] = ["call", "external", "dynamic-call", "binary", "for", "while"];

/** One run of a command, an operator or a loop. Its time includes that of the steps within it. */
export interface Step {
  readonly id: number;
  readonly depth: number;
  readonly parent: Step | undefined;
  readonly span: Span;
  readonly instruction: string;
  nanos: number;
  output?: PipeData;
}

/** A step while it runs. One that is too deep to be listed has no `step`. */
interface Visit {
  readonly step: Step | undefined;
  readonly outer: Step | undefined;
  readonly since: number;
}

/** Compiles a closure afresh, with a stopwatch around each step. */
export class Profiler {
  readonly steps: Step[] = [];
  private readonly maxDepth: number;
  private readonly keepsOutputs: boolean;
  private current: Step | undefined;

  constructor(maxDepth: number, keepsOutputs: boolean) {
    this.maxDepth = maxDepth;
    this.keepsOutputs = keepsOutputs;
  }

  instrumented(closure: Closure): Closure {
    const unitOf = unitsCompiledWith((frame, expression, position) => this.compile(frame, expression, position));
    return new Closure(unitOf(closure.code.body), closure.captured, closure.depth);
  }

  enter(span: Span, instruction: string): Visit {
    const parent = this.current;
    const depth = parent ? parent.depth + 1 : 0;
    if (depth > this.maxDepth) return this.resume(undefined);
    const step = { id: this.steps.length, depth, parent, span, instruction, nanos: 0 };
    this.steps.push(step);
    return this.resume(step);
  }

  leave({ step, outer, since }: Visit): void {
    if (step) step.nanos += (performance.now() - since) * 1e6;
    this.current = outer;
  }

  private resume(step: Step | undefined): Visit {
    const outer = this.current;
    this.current = step ?? outer;
    return { step, outer, since: performance.now() };
  }

  private compile(frame: Frame, expression: Expression, position: Position): Operand {
    if (!TIMED.includes(expression.kind)) return compileExpression(frame, expression, position);
    const visit = frame.hold(frame.call(() => this.enter(expression.span, instructionOf(expression))));
    const result = frame.hold("null");
    let flows = false;
    frame.block("try", () => {
      const operand = compileExpression(frame, expression, { ...position, isTail: false });
      flows = operand.flows;
      frame.line(
        `${result} = ${frame.call((done: Visit, data: PipeData) => this.noted(done, data), visit, operand.code)};`,
      );
    });
    frame.block("finally", () => frame.line(`${frame.call((done: Visit) => this.leave(done), visit)};`));
    return { code: result, flows };
  }

  /** A stream does its work later, so the time of each pull goes to the step that made it. */
  private noted({ step }: Visit, data: PipeData): PipeData {
    if (step && this.keepsOutputs) step.output = data;
    if (!step || !(data instanceof Stream)) return data;
    const pull = () => {
      const visit = this.resume(step);
      return after(data.next(), (item) => {
        this.leave(visit);
        return item;
      });
    };
    return withMetadata(data.reshape(pull), data.metadata);
  }
}

function instructionOf(expression: Expression): string {
  if (expression.kind === "call") return `call ${expression.command.name}`;
  return expression.kind === "binary" ? `operator ${expression.operator}` : expression.kind;
}
