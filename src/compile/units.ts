import type { ClosureCode, Sink } from "../runtime/closure.ts";
import type { Context } from "../runtime/context.ts";
import type { FunctionBody, Variable } from "../syntax/ast.ts";
import type { Eventually } from "../values/streams/eventually.ts";
import type { PipeData } from "../values/streams/pipe-data.ts";
import { changesEnv } from "./analysis.ts";
import { capturesOf } from "./captures.ts";
import { compileExpression } from "./expressions.ts";
import type { Rules } from "./frame.ts";
import { generateFunction } from "./functions.ts";
import { compileBlock } from "./pipelines.ts";

type Run = (...args: unknown[]) => Eventually<PipeData>;

const RULES: Rules = { expression: compileExpression, block: compileBlock, unit: unitOf };
const units = new WeakMap<FunctionBody, Unit>();
let nextId = 1;

/** A script, command or closure. Its code is generated when it is first run. */
class Unit implements ClosureCode {
  readonly id = nextId++;
  readonly body: FunctionBody;
  readonly captures: readonly Variable[];
  readonly changesEnv: boolean;
  /** A script ended at a `return`. */
  returnedEarly = false;

  run: Run = (...args) => {
    this.run = generateFunction<Run>(this.body, RULES);
    return this.run(...args);
  };

  constructor(body: FunctionBody) {
    this.body = body;
    this.captures = capturesOf(body);
    this.changesEnv = body.kind === "closure" && changesEnv(body.block);
  }
}

function unitOf(body: FunctionBody): Unit {
  const unit = units.get(body) ?? new Unit(body);
  units.set(body, unit);
  return unit;
}

/** Runs a script's top level in a context, whose environment it may change. */
export function runScript(body: FunctionBody, context: Context, sink: Sink, input: PipeData): Eventually<PipeData> {
  return unitOf(body).run(context, sink, input);
}

export function returnedEarly(body: FunctionBody): boolean {
  return unitOf(body).returnedEarly;
}
