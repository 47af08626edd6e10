import { runScript } from "../compile/units.ts";
import { asShellError, Halt, type ShellError } from "../diagnostics/shell-error.ts";
import type { Sink } from "../runtime/closure.ts";
import { Context } from "../runtime/context.ts";
import type { Environment } from "../runtime/environment.ts";
import type { Host, Invocation, Shell } from "../runtime/shell.ts";
import { SourceFile, type Span } from "../source/source-file.ts";
import { SourceMap } from "../source/source-map.ts";
import type { Expression, Variable } from "../syntax/ast.ts";
import type { Command, CommandLibrary } from "../syntax/command.ts";
import { constantFault } from "../syntax/constants.ts";
import { parse } from "../syntax/parse.ts";
import type { ModuleFiles, ParseResult } from "../syntax/parse-result.ts";
import { blockOf, newBody } from "../syntax/parser.ts";
import { type Module, Scope } from "../syntax/scope.ts";
import { someWithin } from "../syntax/walk.ts";
import type { Eventually } from "../values/streams/eventually.ts";
import { collect, type PipeData } from "../values/streams/pipe-data.ts";
import { Task } from "../values/streams/task.ts";
import { types } from "../values/types.ts";
import { isList, type Value } from "../values/value.ts";
import { callOf, invokeBuiltin } from "./invocation.ts";

export interface EngineOptions {
  readonly host: Host;
  readonly env: Environment;
  readonly builtins: CommandLibrary;
  /** The host's files, with the standard library if there is to be one. */
  readonly files: ModuleFiles;
  /** Loads a JavaScript module that a `use` names. */
  readonly importCommands?: (path: string, span: Span) => Promise<readonly Command[]>;
}

/** One shell: its definitions, variables and environment, and the means to run code on them. */
export class Engine implements Shell {
  readonly host: Host;
  readonly sources = new SourceMap();
  /** The top-level context, which lasts from one entry to the next. */
  readonly context: Context;
  scope: Scope;
  private readonly files: ModuleFiles;
  private readonly baseScope: Scope;
  private readonly standardModules = new Map<string, Module>();
  private readonly states = new Map<() => unknown, unknown>();
  private readonly importCommands: EngineOptions["importCommands"];
  private readonly javaScriptModules = new Map<string, readonly Command[]>();
  private readonly answer: Variable;

  constructor({ host, env, builtins, files, importCommands }: EngineOptions) {
    this.importCommands = importCommands;
    this.host = host;
    this.files = files;
    this.context = new Context(this, env, new Task());
    this.baseScope = new Scope(builtins);
    this.scope = this.baseScope;
    this.answer = this.predefine("ans", "let", null);
    this.predefine("NU_LIB_DIRS", "const", env.get("NU_LIB_DIRS") ?? []);
    this.predefine("NU_PLUGIN_DIRS", "const", []);
    // Describing the process takes time, and most scripts never ask.
    Object.defineProperty(this.predefine("nu", "const", null), "value", { get: () => host.constants() });
  }

  parse(file: SourceFile, { scope = this.scope, asModule = false, cwd = this.context.cwd } = {}): ParseResult {
    const { env } = this.context;
    const dirs = env.get("NU_LIB_DIRS");
    const libraryDirs = isList(dirs) ? dirs.map(String) : (env.text("NU_LIB_DIRS")?.split(":") ?? []);
    const { files, baseScope, standardModules, javaScriptModules } = this;
    const evaluate = (expression: Expression) => this.evaluateConstant(expression);
    return parse(file, {
      scope,
      asModule,
      cwd,
      home: env.text("HOME"),
      libraryDirs,
      files,
      baseScope,
      standardModules,
      javaScriptModules,
      evaluate,
    });
  }

  /** Parses code that is really going to run, for which the JavaScript modules that it uses may be loaded. */
  async parseToRun(file: SourceFile): Promise<ParseResult> {
    for (;;) {
      const parsed = this.parse(file);
      if (parsed.unloaded.size === 0 || !this.importCommands) return parsed;
      for (const [path, span] of parsed.unloaded) {
        this.javaScriptModules.set(path, await this.importCommands(path, span));
      }
    }
  }

  /** Runs parsed code, and keeps its definitions. */
  run(parsed: ParseResult, options: { input?: PipeData; context?: Context; sink?: Sink } = {}): Eventually<PipeData> {
    if (parsed.errors.length > 0) throw parsed.errors[0];
    this.scope = parsed.scope;
    this.sources.add(parsed.body.span.file);
    return runScript(parsed.body, options.context ?? this.context, options.sink ?? "shown", options.input ?? null);
  }

  evaluate(file: SourceFile, context: Context, input: PipeData, scope?: Scope): Eventually<PipeData> {
    const parsed = this.parse(file, { scope, cwd: context.cwd });
    if (parsed.errors.length > 0) throw parsed.errors[0];
    return runScript(parsed.body, context, "checked", input);
  }

  invoke(command: Command, context: Context, span: Span, invocation: Invocation): Eventually<PipeData> {
    const { input = null, scope = this.scope } = invocation;
    const call = callOf(command, invocation, span, scope);
    const isPlainBuiltin = call.kind === "call" && command.kind === "builtin";
    return isPlainBuiltin ? invokeBuiltin(call, context, input) : runExpression(call, context, input);
  }

  render(error: ShellError, context: Context): string {
    // Required on first use, so that a run without errors loads none of the drawing code.
    const { errorReport } = require("../runtime/error-report.ts") as typeof import("../runtime/error-report.ts");
    return errorReport(error, context);
  }

  /** Draws an error or a warning on stderr. */
  report(error: ShellError): void {
    try {
      void this.host.stderr.write(this.render(error, this.context));
    } catch (thrown) {
      // With stderr closed there is nowhere left to say it.
      if (!(thrown instanceof Halt)) throw thrown;
    }
  }

  /** Like `report`, for the error that ended a run. A failed external has had its own say. */
  reportFailure(error: ShellError): void {
    const isExitCode = error.code === "nu::shell::non_zero_exit_code";
    if (!isExitCode || this.context.settings.get("display_errors.exit_code") === true) this.report(error);
  }

  setAnswer(value: Value): void {
    this.answer.value = value;
  }

  state<T>(create: () => T): T {
    if (!this.states.has(create)) this.states.set(create, create());
    return this.states.get(create) as T;
  }

  private predefine(name: string, kind: Variable["kind"], value: Value): Variable {
    const variable = {
      name,
      span: new SourceFile("built in", `$${name}`).span(),
      kind,
      type: types.any,
      owner: undefined,
      value,
    };
    this.baseScope.top.variables.set(name, variable);
    return variable;
  }

  private evaluateConstant(expression: Expression): Value | undefined {
    const isBroken = (node: Expression) =>
      node.kind === "invalid" ||
      (node.kind === "variable" && node.variable.kind === "const" && node.variable.value === undefined);
    if (someWithin(expression, isBroken)) return undefined;
    try {
      const fault = constantFault(expression);
      if (fault) return fault;
      const data = runExpression(expression, this.context.fork(Task.neverPausing), null);
      const value = data instanceof Promise ? data : collect(data);
      if (!(value instanceof Promise)) return value;
      value.catch(() => {});
      throw new Error("a constant command had to wait");
    } catch (error) {
      return asShellError(error, expression.span);
    }
  }
}

function runExpression(expression: Expression, context: Context, input: PipeData): Eventually<PipeData> {
  const body = newBody("script", undefined, expression.span);
  body.block = blockOf(expression);
  return runScript(body, context, "checked", input);
}
