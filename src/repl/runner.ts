import { asShellError, Halt, type ShellError } from "../diagnostics/shell-error.ts";
import type { Engine } from "../engine/engine.ts";
import type { Context } from "../runtime/context.ts";
import type { SourceFile } from "../source/source-file.ts";
import { whenTerminalIsOurs } from "../system/signals.ts";
import type { PipeData } from "../values/streams/pipe-data.ts";
import { Task } from "../values/streams/task.ts";
import { parseOrFail } from "./startup-files.ts";

const ENDING_SIGNALS = { SIGHUP: 129, SIGTERM: 143 };
/** How long `finally` blocks get when the shell is told to end. */
const GRACE_MILLISECONDS = 2000;

/** Runs a user's code so that nothing but `exit` ends the shell: errors are shown, and Ctrl-C stops only that code. */
export class Runner {
  readonly engine: Engine;
  /** Cancelled when a signal ends the shell. */
  readonly lifetime = new Task();
  /** The status of the last attempt. */
  status = 0;

  constructor(engine: Engine) {
    this.engine = engine;
  }

  listenForSignals(): void {
    process.on("SIGINT", () => {
      const { task } = this.engine.context;
      whenTerminalIsOurs(() => task.cancel());
    });
    process.on("SIGQUIT", () => {});
    // A fault in work that nothing waits for ends a script, but must not cost a user their session.
    process.removeAllListeners("uncaughtException");
    process.on("uncaughtException", (error) => error instanceof Halt || this.report(asShellError(error)));
    for (const [signal, status] of Object.entries(ENDING_SIGNALS)) {
      process.on(signal, () => {
        this.lifetime.cancel(new Halt("exit", status));
        setTimeout(() => process.exit(status), GRACE_MILLISECONDS).unref();
      });
    }
  }

  /** Does some work in a task of its own. Undefined if it failed or was stopped. */
  async attempt<T>(work: (context: Context) => Promise<T>, report = this.report): Promise<T | undefined> {
    const { context } = this.engine;
    const task = this.lifetime.spawn();
    context.task = task;
    try {
      const result = await work(context);
      this.status = 0;
      return result;
    } catch (thrown) {
      if (thrown instanceof Halt && thrown.reason !== "cancel") throw thrown;
      const error = thrown instanceof Halt ? undefined : asShellError(thrown);
      this.status = error ? (error.exitCode ?? 1) : (thrown as Halt).status;
      if (error) report(error);
      return undefined;
    } finally {
      task.cancel();
      context.task = new Task();
    }
  }

  /** Runs code at the top level, where its definitions last. */
  async run(file: SourceFile, input: PipeData = null): Promise<PipeData> {
    return this.engine.run(await parseOrFail(this.engine, file), { input });
  }

  private readonly report = (error: ShellError) => this.engine.reportFailure(error);
}
