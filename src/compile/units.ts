import type { ClosureCode, Sink } from "../runtime/closure.ts";
import type { Context } from "../runtime/context.ts";
import type { FunctionBody, Variable } from "../syntax/ast.ts";
import type { Eventually } from "../values/streams/eventually.ts";
import type { PipeData } from "../values/streams/pipe-data.ts";
import { changesEnv } from "./analysis.ts";
import { capturesOf } from "./captures.ts";
import { compileExpression } from "./expressions.ts";
import { Frame, type Rules } from "./frame.ts";
import { generateFunction, writeFunction } from "./functions.ts";
import { compileBlock } from "./pipelines.ts";

type Run = (...args: unknown[]) => Eventually<PipeData>;

const unitOf = unitsCompiledWith(compileExpression);
let nextId = 1;

/** A script, command or closure. Its code is generated when it is first run. */
class Unit implements ClosureCode {
  readonly id = nextId++;
  readonly body: FunctionBody;
  readonly captures: readonly Variable[];
  readonly changesEnv: boolean;
  /** A script ended at a `return`. */
  returnedEarly = false;
  private readonly rules: Rules;

  run: Run = (...args) => {
    this.run = generateFunction<Run>(this.body, this.rules);
    return this.run(...args);
  };

  constructor(body: FunctionBody, rules: Rules) {
    this.body = body;
    this.rules = rules;
    this.captures = capturesOf(body);
    this.changesEnv = body.kind === "closure" && changesEnv(body.block);
  }
}

/** A set of units that call only each other. The profiler makes one of its own, so ordinary code pays nothing for it. */
export function unitsCompiledWith(expression: Rules["expression"]): (body: FunctionBody) => Unit {
  const units = new WeakMap<FunctionBody, Unit>();
  const unit = (body: FunctionBody): Unit => {
    const known = units.get(body) ?? new Unit(body, { expression, block: compileBlock, unit });
    units.set(body, known);
    return known;
  };
  return unit;
}

/** The JavaScript that a body compiles to. */
export function generatedCode(body: FunctionBody): string {
  return writeFunction(new Frame(body, { expression: compileExpression, block: compileBlock, unit: unitOf }));
}

/** Runs a script's top level in a context, whose environment it may change. */
export function runScript(body: FunctionBody, context: Context, sink: Sink, input: PipeData): Eventually<PipeData> {
  return unitOf(body).run(context, sink, input);
}

export function returnedEarly(body: FunctionBody): boolean {
  return unitOf(body).returnedEarly;
}
