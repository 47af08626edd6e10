import { ShellError } from "../diagnostics/shell-error.ts";
import { type SourceFile, type Span, sliceSpan, textOf } from "../source/source-file.ts";
import { typeOf } from "../values/type-of.ts";
import { type Type, types } from "../values/types.ts";
import type { Value } from "../values/value.ts";
import type { Block, Expression, FunctionBody, Mark, MarkKind, Variable } from "./ast.ts";
import type { Command } from "./command.ts";
import { EMPTY_SIGNATURE } from "./command.ts";
import { type LexOptions, lex, type Token } from "./lexer.ts";
import { parseError } from "./parse-errors.ts";
import type { ParseOptions } from "./parse-result.ts";
import type { Module, Scope } from "./scope.ts";
import type { Shape } from "./shape.ts";

/** How deep brackets may nest. Each level costs JavaScript stack, here and in the compiler. */
export const MAX_NESTING = 200;

/** The rules that nest within each other. They are reached through here so that imports form no cycle. */
export interface Grammar {
  /** Statements in the current scope, the first of which gets an input of this type. */
  block(parser: Parser, tokens: readonly Token[], span: Span, input: Type): Block;
  /** The items of one pipeline element. */
  expression(parser: Parser, items: readonly Token[], input: Type): Expression;
  /** One item, read as a shape. */
  value(parser: Parser, span: Span, shape: Shape): Expression;
}

/** What changes as the parser goes into a block, a function or a file. */
export interface Place {
  readonly scope: Scope;
  readonly body: FunctionBody;
  /** The type of `$in`. */
  readonly input: Type;
  readonly inLoop: boolean;
  /** In a row condition, which unlike a closure may read a `mut` of the code around it. */
  readonly conditionOf: FunctionBody | undefined;
  /** The module whose top level this is. */
  readonly module: Module | undefined;
}

export class Parser {
  readonly grammar: Grammar;
  readonly options: ParseOptions;
  readonly errors: ShellError[] = [];
  readonly warnings: ShellError[] = [];
  readonly marks: Mark[] = [];
  readonly attributed: Command[] = [];
  /** The files being parsed, outermost first. */
  readonly files: SourceFile[];
  /** The modules that this parse has read from files, by path. */
  readonly modules = new Map<string, Module>();
  readonly unloaded = new Map<string, Span>();
  place: Place;
  private readonly rootScope: Scope;
  /** Items with a bracket or quote out of place. Whatever else seems wrong in them follows from that. */
  private readonly broken: Span[] = [];
  private nesting = 0;

  constructor(grammar: Grammar, options: ParseOptions, file: SourceFile, scope: Scope) {
    this.grammar = grammar;
    this.options = options;
    this.files = [file];
    this.rootScope = scope;
    const body = newBody("script", undefined, file.span());
    this.place = { scope, body, input: types.any, inLoop: false, conditionOf: undefined, module: undefined };
  }

  get scope(): Scope {
    return this.place.scope;
  }

  /** The body whose local a variable declared here is; undefined at the top level of a script or module. */
  get owner(): FunctionBody | undefined {
    return this.scope === this.rootScope || this.place.module ? undefined : this.place.body;
  }

  within<T>(changes: Partial<Place>, parse: () => T): T {
    const outer = this.place;
    this.place = { ...outer, ...changes };
    const result = parse();
    this.place = outer;
    return result;
  }

  inScope<T>(parse: () => T, changes: Partial<Place> = {}): T {
    return this.within({ scope: this.scope.child(), module: undefined, ...changes }, parse);
  }

  inBody<T>(body: FunctionBody, parse: () => T, changes: Partial<Place> = {}): T {
    return this.inScope(parse, { body, input: types.any, inLoop: false, conditionOf: undefined, ...changes });
  }

  /** Guards one level of recursion; undefined when it is one too many. */
  nested<T>(span: Span, parse: () => T, cost = 1): T | undefined {
    if (this.nesting >= MAX_NESTING) {
      const text = `nested more than ${MAX_NESTING} deep`;
      this.error(parseError("error", "Code is nested too deeply", sliceSpan(span, 0, 1), text));
      this.broken.push(span.file.span());
      return undefined;
    }
    this.nesting += cost;
    const result = parse();
    this.nesting -= cost;
    return result;
  }

  /** Parses something only to look at it. */
  quietly<T>(parse: () => T): T {
    const lists = [this.errors, this.warnings, this.marks, this.attributed, this.broken];
    const lengths = lists.map((list) => list.length);
    const result = parse();
    lists.forEach((list, index) => {
      list.length = lengths[index];
    });
    return result;
  }

  lex(span: Span, options?: LexOptions): Token[] {
    const tokens = lex(span, options);
    for (const token of tokens) this.check(token);
    return tokens;
  }

  check(token: Token): void {
    if (token.kind === "comment") this.mark("comment", token);
    if (!token.error) return;
    this.error(token.error);
    this.broken.push(token);
  }

  error(error: ShellError): void {
    const at = error.labels[0]?.span;
    if (!this.broken.some((span) => startsWithin(at, span))) this.errors.push(error);
  }

  /** Reports an error, and gives the node that stands in for what could not be parsed. */
  invalid(error: ShellError, span: Span): Expression {
    this.error(error);
    return invalid(span);
  }

  mark(kind: MarkKind, span: Span): void {
    if (span.file === this.files[0]) this.marks.push({ kind, span });
  }

  declare(name: string, span: Span, kind: Variable["kind"], type: Type): Variable {
    const variable: Variable = { name, span, kind, type, owner: this.owner, value: undefined };
    this.scope.top.variables.set(name, variable);
    return variable;
  }

  value(span: Span, shape: Shape = types.any): Expression {
    return this.grammar.value(this, span, shape);
  }

  /** The statements in a stretch of text, in the current scope. */
  statements(span: Span, input: Type, whole = span): Block {
    return this.grammar.block(this, this.lex(span, { keepComments: true }), whole, input);
  }

  /** The value of a constant expression; undefined, with an error reported, if it has none. */
  evaluate(expression: Expression): Value | undefined {
    if (expression.kind === "literal") return expression.value;
    // Code with a fault of its own, such as a missing argument, must not run.
    const faults = [this.errors.at(-1)?.labels[0]?.span, this.broken.at(-1)];
    if (faults.some((fault) => startsWithin(fault, expression.span))) return undefined;
    const value = this.options.evaluate(expression);
    if (!(value instanceof ShellError)) return value;
    const { message, labels, help } = value;
    this.error(new ShellError("nu::parser::error", message, { labels, help }));
    return undefined;
  }
}

function startsWithin(inner: Span | undefined, outer: Span): boolean {
  return inner?.file === outer.file && inner.start >= outer.start && inner.start <= outer.end;
}

export function newBody(kind: FunctionBody["kind"], parent: FunctionBody | undefined, span: Span): FunctionBody {
  const block = { pipelines: [], span, type: types.nothing };
  return { kind, parent, span, signature: EMPTY_SIGNATURE, block, reads: new Set(), uses: new Set() };
}

export function literal(value: Value, span: Span, type = typeOf(value)): Expression {
  return { kind: "literal", value, span, type };
}

export function invalid(span: Span): Expression {
  return { kind: "invalid", span, type: types.any };
}

export function definition(span: Span): Expression {
  return { kind: "definition", span, type: types.nothing };
}

export function blockOf(expression: Expression): Block {
  return {
    pipelines: [{ elements: [{ expression, redirections: [] }] }],
    span: expression.span,
    type: expression.type,
  };
}

/** The inside of a bracketed or quoted item, whose closer may be missing while it is being typed. */
export function insideOf(span: Span, closer: string, openerLength = 1): Span {
  const isClosed = span.end - span.start > openerLength && textOf(span).endsWith(closer);
  return sliceSpan(span, openerLength, isClosed ? -1 : undefined);
}

/** From the first item to the last, as a plain span. */
export function spanOf(items: readonly Span[]): Span {
  return { file: items[0].file, start: items[0].start, end: items[items.length - 1].end };
}
