import { ShellError } from "../diagnostics/shell-error.ts";
import { Closure } from "../runtime/closure.ts";
import { SourceFile } from "../source/source-file.ts";
import { printData } from "../table/print.ts";
import { valuesEqual } from "../values/compare.ts";
import { Rec } from "../values/record.ts";
import { ExternalStream } from "../values/streams/byte-stream.ts";
import { collect, type PipeData } from "../values/streams/pipe-data.ts";
import { describeType } from "../values/type-of.ts";
import { types } from "../values/types.ts";
import { isList, type Value } from "../values/value.ts";
import type { Runner } from "./runner.ts";

type Arguments = Readonly<Record<string, Value>>;

/** Runs what `$env.config.hooks` holds. A hook keeps its changes to the environment, and a string its definitions. */
export class Hooks {
  private readonly runner: Runner;
  private readonly watched = new Map<string, Value>();

  constructor(runner: Runner) {
    this.runner = runner;
  }

  async fire(name: "pre_prompt" | "pre_execution"): Promise<void> {
    await this.fireEach(this.runner.engine.context.settings.get(`hooks.${name}`), name, {});
  }

  async fireForChangedVariables(): Promise<void> {
    const { context } = this.runner.engine;
    const hooks = context.settings.get("hooks.env_change");
    for (const [name, hook] of hooks instanceof Rec ? hooks.entries() : []) {
      const [before, after] = [this.watched.get(name) ?? null, context.env.get(name) ?? null];
      if (valuesEqual(before, after)) continue;
      this.watched.set(name, after);
      await this.fireEach(hook, "env_change", { before, after });
    }
  }

  /** What is printed for a result. */
  async display(result: PipeData): Promise<PipeData> {
    const hook = this.runner.engine.context.settings.get("hooks.display_output");
    return hook === null || hook === "" ? result : this.call(hook, "display_output", {}, result);
  }

  private async fireEach(hooks: Value, name: string, args: Arguments): Promise<void> {
    for (const hook of isList(hooks) ? hooks : [hooks]) {
      await this.runner.attempt(async (context) => {
        const result = await this.call(hook, name, args, null);
        // An external in the last place has yet to run, and may want the terminal.
        if (result instanceof ExternalStream) await printData(context, result, result.span);
        else await collect(result);
      });
    }
  }

  private async call(hook: Value, name: string, args: Arguments, input: PipeData): Promise<PipeData> {
    const { engine } = this.runner;
    if (hook === null) return input;
    if (hook instanceof Closure) return hook.runInPlace(engine.context, "shown", input, ...Object.values(args));
    if (typeof hook === "string") {
      const file = new SourceFile(`${name} hook`, hook, { language: "nu" });
      return this.withVariables(args, file, () => this.runner.run(file, input));
    }
    if (hook instanceof Rec && hook.has("code")) {
      const condition = hook.get("condition") ?? null;
      const applies = condition === null || (await collect(await this.call(condition, name, args, null))) === true;
      return applies ? this.call(hook.get("code") ?? null, name, args, input) : input;
    }
    const help = `Expected a string, a closure or a record with \`code\`, but found ${describeType(hook)}.`;
    throw new ShellError("nu::shell::invalid_config", `The ${name} hook cannot be run`, { help });
  }

  /** Code in a string gets its arguments as variables, which last only while it runs. */
  private async withVariables<T>(args: Arguments, file: SourceFile, work: () => Promise<T>): Promise<T> {
    const { engine } = this.runner;
    const layer = engine.scope.top;
    const shadowed = Object.entries(args).map(([name, value]) => {
      const known = layer.variables.get(name);
      layer.variables.set(name, { name, span: file.span(0, 0), kind: "let", type: types.any, owner: undefined, value });
      return { name, known };
    });
    try {
      return await work();
    } finally {
      const { variables } = engine.scope.overlay(layer.name) ?? layer;
      for (const { name, known } of shadowed) {
        if (known) variables.set(name, known);
        else variables.delete(name);
      }
    }
  }
}
