import type { Context } from "../runtime/context.ts";
import { SourceFile } from "../source/source-file.ts";
import { printData } from "../table/print.ts";
import { Rec } from "../values/record.ts";
import { Duration, Filesize } from "../values/scalars.ts";
import { ExternalStream } from "../values/streams/byte-stream.ts";
import type { Value } from "../values/value.ts";
import { keeping } from "./answer.ts";
import { bareDirectory } from "./directories.ts";
import type { Hooks } from "./hooks.ts";
import type { Runner } from "./runner.ts";

/** Runs what is entered, shows its result, and records how it went in `$env` and `$ans`. */
export class Entries {
  private readonly runner: Runner;
  private readonly hooks: Hooks;
  private count = 0;
  private lastResult: Value | undefined;

  constructor(runner: Runner, hooks: Hooks) {
    this.runner = runner;
    this.hooks = hooks;
  }

  async run(text: string): Promise<{ status: number; duration_ms: number }> {
    const { runner } = this;
    const { context } = runner.engine;
    const file = new SourceFile(`entry #${++this.count}`, text, { language: "nu" });
    const directory = runner.engine.scope.hasCommand(text.trim()) ? undefined : bareDirectory(context, text);
    const started = performance.now();
    await runner.attempt(() => (directory === undefined ? this.show(context, file) : this.enter(directory, file)));
    const { status } = runner;
    const milliseconds = performance.now() - started;
    context.env = context.env.with("LAST_EXIT_CODE", status).with("CMD_DURATION_MS", String(Math.floor(milliseconds)));
    if (directory === undefined) {
      const last = resultBudget(context) > 0 ? this.lastResult : undefined;
      const duration = new Duration(Math.round(milliseconds * 1e6));
      runner.engine.setAnswer(Rec.of({ last, exit_code: status, duration, command: text }));
    }
    return { status, duration_ms: Math.floor(milliseconds) };
  }

  private async enter(directory: string, file: SourceFile): Promise<void> {
    const { engine } = this.runner;
    const cd = engine.scope.builtins.get("cd");
    if (cd) await engine.invoke(cd, engine.context, file.span(), { args: [directory] });
  }

  private async show(context: Context, file: SourceFile): Promise<void> {
    let result = await this.runner.run(file);
    const budget = resultBudget(context);
    const onlyLooksAtAnswer = /^\s*\$ans(\.\S+)?\s*$/.test(file.text);
    if (budget > 0 && !onlyLooksAtAnswer) {
      result = keeping(result, budget, (value) => {
        this.lastResult = value;
      });
    }
    // An external writes to the terminal itself, so there is nothing for the hook to shape.
    const shown = result instanceof ExternalStream ? result : await this.hooks.display(result);
    await printData(context, shown, file.span());
  }
}

function resultBudget({ settings }: Context): number {
  const size = settings.get("max_last_result_size");
  return size instanceof Filesize ? Number(size.bytes) : 0;
}
