import type { Span } from "../source/source-file.ts";
import type { Block, Expression, FunctionBody, Variable } from "../syntax/ast.ts";
import { Flow } from "../values/streams/flow.ts";
import { discard } from "../values/streams/pipe-data.ts";
import { pace } from "../values/streams/task.ts";
import { capturesOf } from "./captures.ts";
import { unsetVariable } from "./support/checks.ts";
import { Writer } from "./writer.ts";

/** A result in generated code: a variable or a constant. */
export interface Operand {
  readonly code: string;
  /** It may be a stream, or carry metadata, and not just be a value. */
  readonly flows: boolean;
}

export const NOTHING: Operand = { code: "null", flows: false };

export function plain(code: string): Operand {
  return { code, flows: false };
}

/** Where an expression stands in its pipeline. */
export interface Position {
  readonly input: Operand;
  /** The element that gave the input. */
  readonly inputSpan?: Span;
  /** Code for the `Sink` that takes the result. */
  readonly sink: string;
  /** The result is returned at once, so a promise of it will do. */
  readonly isTail?: boolean;
}

export const CAPTURED = '"captured"';
export const CHECKED = '"checked"';
export const SHOWN = '"shown"';

/** An operand or an argument: it gets no input, and is taken as a value. */
export const OPERAND: Position = { input: NOTHING, sink: CAPTURED };

/** The rules that nest within each other. They are reached through here so that imports form no cycle. */
export interface Rules {
  expression(frame: Frame, expression: Expression, position: Position): Operand;
  block(frame: Frame, block: Block, position: Position): Operand;
  /** The object whose `run` is a body's function. */
  unit(body: FunctionBody): object;
}

/** What changes as the compiler goes into a region of one function. */
export interface Region {
  /** The variable that holds the `Context`. */
  readonly context: string;
  /** The variable that holds `$in`. */
  readonly input: string;
  readonly loopLabel: string;
  readonly inTry: boolean;
  /** In a sourced file, `return` leaves only that file. */
  readonly exit: { readonly label: string; readonly result: string } | undefined;
}

const SCALARS = ["int", "float", "number", "string", "bool"];

/** One function while it is being generated. */
export class Frame extends Writer {
  readonly body: FunctionBody;
  readonly rules: Rules;
  region: Region = { context: "context", input: "input", loopLabel: "", inTry: false, exit: undefined };
  private readonly locals = new Map<Variable, string>();
  private readonly holders = new Map<Variable, string>();
  /** The top-level `mut`s that the current loop keeps in locals. */
  private atHand: Set<Variable> | undefined;
  private readonly captures: ReadonlySet<Variable>;

  constructor(body: FunctionBody, rules: Rules) {
    super();
    this.body = body;
    this.rules = rules;
    this.captures = new Set(capturesOf(body));
  }

  get context(): string {
    return this.region.context;
  }

  /** Code at a script's top level, outside any loop, is better short than fast. */
  get runsOnce(): boolean {
    return this.body.kind === "script" && !this.atHand;
  }

  within<T>(changes: Partial<Region>, write: () => T): T {
    const outer = this.region;
    this.region = { ...outer, ...changes };
    const result = write();
    this.region = outer;
    return result;
  }

  /** Evaluates an expression, and collects it. */
  value(expression: Expression): string {
    return this.collected(this.rules.expression(this, expression, OPERAND));
  }

  /** Like `value`, where nothing keeps hold of the result itself, so a `mut` stays its only holder. */
  borrow(expression: Expression): string {
    return expression.kind === "variable" ? this.peek(expression.variable, expression.span) : this.value(expression);
  }

  collected({ code, flows }: Operand): string {
    if (!flows) return code;
    const name = this.hold(code);
    this.block(`if (${this.isInstance(name, Flow)})`, () => {
      this.line(`${name} = ${name}.collect();`);
      this.settle(name);
    });
    return name;
  }

  /** The result of a call. */
  outcome(code: string, { isTail }: Position): Operand {
    return { code: isTail ? this.hold(code) : this.holdReady(code), flows: true };
  }

  /** Lets go of input that nothing will read. */
  drop({ code, flows }: Operand): void {
    if (flows) this.block(`if (${this.isInstance(code, Flow)})`, () => this.holdReady(this.call(discard, code)));
  }

  /** Lets other work, and signals, have a turn every few milliseconds. */
  step(): void {
    this.block(`if (--${this.constant(pace)}.steps <= 0)`, () => this.holdReady(`${this.context}.task.pause()`));
  }

  /** Where a variable is kept: a local, or for a top-level variable its own `value`. */
  place(variable: Variable): string {
    if (!variable.owner && variable.kind === "mut") this.atHand?.add(variable);
    if (!variable.owner && !this.captures.has(variable) && !this.atHand?.has(variable)) {
      return `${this.constant(variable)}.value`;
    }
    const name = this.locals.get(variable) ?? this.local("v");
    this.locals.set(variable, name);
    return name;
  }

  /** Writes a loop in which each top-level `mut` is a local, which is several times faster to change. */
  withMutablesAtHand(writeLoop: () => void): void {
    if (this.atHand || this.body.kind !== "script") {
      writeLoop();
      return;
    }
    const variables = new Set<Variable>();
    this.atHand = variables;
    const loop = this.apart(writeLoop);
    const places = [...variables].map((variable) => [this.place(variable), `${this.constant(variable)}.value`]);
    this.atHand = undefined;
    for (const [local, home] of places) this.line(`${local} = ${home};`);
    this.line(`try {\n${loop}\n} finally { ${places.map(([local, home]) => `${home} = ${local};`).join(" ")} }`);
  }

  /** Names a variable that arrives as a parameter of the generated function. */
  parameter(variable: Variable): string {
    const name = this.name("v");
    this.locals.set(variable, name);
    return name;
  }

  read(variable: Variable, span: Span): string {
    const value = this.peek(variable, span);
    this.share(variable);
    return value;
  }

  peek(variable: Variable, span: Span): string {
    if (variable.kind === "const" && !variable.mayBeUnset) return this.constant(variable.value ?? null);
    const isSurelySet = variable.owner === this.body && !variable.mayBeUnset;
    if (isSurelySet && variable.kind !== "mut") return this.place(variable);
    const value = this.hold(this.place(variable));
    if (!isSurelySet) this.line(`if (${value} === undefined) throw ${this.call(unsetVariable, this.constant(span))};`);
    return value;
  }

  /** The local that names a `mut`'s list or record for as long as nothing else holds it. */
  soleHolder(variable: Variable): string {
    const name = this.holders.get(variable) ?? this.local("own");
    this.holders.set(variable, name);
    return name;
  }

  /** Notes that something else may now hold a variable's value, which can then no longer be changed in place. */
  share(variable: Variable): void {
    if (variable.kind === "mut" && !SCALARS.includes(variable.type.kind)) {
      this.line(`${this.soleHolder(variable)} = undefined;`);
    }
  }
}
