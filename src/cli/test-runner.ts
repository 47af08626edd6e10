import { resolve } from "node:path";
import { enterFile } from "../compile/support/environment.ts";
import { drain } from "../compile/support/statements.ts";
import { asShellError, Halt, label, ShellError } from "../diagnostics/shell-error.ts";
import type { Engine } from "../engine/engine.ts";
import { usesColour } from "../runtime/config/colours.ts";
import type { Context } from "../runtime/context.ts";
import { SourceFile, type Span } from "../source/source-file.ts";
import type { CustomCommand } from "../syntax/command.ts";
import type { Scope } from "../syntax/scope.ts";
import { ioError } from "../system/io-error.ts";
import { readScript } from "../system/script-files.ts";
import { paint } from "../terminal/style.ts";
import { Rec } from "../values/record.ts";
import { reportProblems } from "./run-program.ts";
import { testFilesAt } from "./test-files.ts";

/** The outcomes, with the word and the SGR colour that show each. */
const OUTCOMES = {
  passed: { word: "pass", colour: "32" },
  failed: { word: "FAIL", colour: "1;31" },
  ignored: { word: "skip", colour: "33" },
};

type Outcome = keyof typeof OUTCOMES;

/** What a test inherits: the environment that earlier hooks left, and the record that they built, if any. */
interface Fixture {
  readonly context: Context;
  record: Rec | null;
}

/** `--test`: runs the commands marked `@test` in some files and folders, and gives the exit status. */
export async function runTests(engine: Engine, paths: readonly string[]): Promise<number> {
  const run = new TestRun(engine);
  const files = (paths.length > 0 ? paths : ["."]).flatMap((path) => run.filesAt(path));
  const distinct = new Map(files.map((path) => [resolve(engine.context.cwd, path), path]));
  for (const path of distinct.values()) await run.runFile(path);
  return run.finish();
}

class TestRun {
  private readonly engine: Engine;
  /** Every file starts from these names, and never sees those of another. */
  private readonly scope: Scope;
  private readonly counts: Record<Outcome, number> = { passed: 0, failed: 0, ignored: 0 };
  private readonly failures: string[] = [];
  private path = "";

  constructor(engine: Engine) {
    this.engine = engine;
    this.scope = engine.scope;
  }

  filesAt(path: string): string[] {
    const { cwd } = this.engine.context;
    try {
      return testFilesAt(path, cwd);
    } catch (error) {
      this.path = path;
      this.engine.report(ioError(error, resolve(cwd, path), new SourceFile("command line", path).span()));
      this.record("failed", "(searching)");
      return [];
    }
  }

  async runFile(path: string): Promise<void> {
    const { engine } = this;
    const context = engine.context.fork(engine.context.task.spawn());
    this.path = path;
    this.say(path);
    let marked: CustomCommand[] | undefined;
    await this.attempt(undefined, async () => {
      marked = await this.load(path, context);
    });
    if (marked) await this.runSuite(marked, { context, record: null });
    else this.record("failed", "(loading the file)");
    context.task.cancel();
  }

  finish(): number {
    const { passed, failed, ignored } = this.counts;
    if (passed + failed + ignored === 0) {
      const help = "Put `use std/testing *` at the top of a .nu file, and `@test` on the line above a `def`.";
      throw new ShellError("nu::shell::error", "No tests were found.", { help });
    }
    if (failed > 0) this.say(["\nFailed:", ...this.failures].join("\n  "));
    this.say(`\n${passed} passed, ${failed} failed, ${ignored} ignored`);
    return failed > 0 ? 1 : 0;
  }

  /** Runs a file's top level, but not its `main`, and gives its own commands that have attributes. */
  private async load(path: string, context: Context): Promise<CustomCommand[] | undefined> {
    const { engine } = this;
    const file = readScript(path, context.cwd);
    engine.scope = this.scope;
    const parsed = await engine.parseToRun(file);
    if (!reportProblems(engine, parsed)) return undefined;
    const marked = parsed.attributed
      .filter((command) => command.kind === "custom")
      .filter(({ span }) => span.file === file);
    if (markedAs("test", marked).length === 0) return [];
    enterFile(context, file);
    await drain(context, await engine.run(parsed, { context }));
    return marked;
  }

  private async runSuite(marked: readonly CustomCommand[], shared: Fixture): Promise<void> {
    const tests = markedAs("test", marked);
    const ignored = markedAs("ignore", tests);
    const hasWork = tests.length > ignored.length;
    const isReady = hasWork && (await this.setUp(markedAs("before-all", marked), shared));
    for (const test of tests) {
      if (ignored.includes(test)) this.record("ignored", test.name);
      else if (!isReady) this.record("failed", `${test.name} (not run, since @before-all failed)`);
      else this.record((await this.runTest(test, marked, shared)) ? "passed" : "failed", test.name);
    }
    if (isReady && !(await this.tearDown(markedAs("after-all", marked), shared))) this.record("failed", "(@after-all)");
  }

  private async runTest(test: CustomCommand, marked: readonly CustomCommand[], shared: Fixture): Promise<boolean> {
    const fixture = { context: shared.context.fork(shared.context.task.spawn()), record: shared.record };
    // Tearing down what was never set up would only bury the real error under others.
    const isReady = await this.setUp(markedAs("before-each", marked), fixture);
    const didPass = isReady && (await this.call(test, fixture));
    const isClean = isReady && (await this.tearDown(markedAs("after-each", marked), fixture));
    fixture.context.task.cancel();
    return didPass && isClean;
  }

  /** Stops at the first hook that fails. */
  private async setUp(hooks: readonly CustomCommand[], fixture: Fixture): Promise<boolean> {
    const keep = (added: Rec) => {
      fixture.record = Rec.fromEntries(new Map([...(fixture.record?.entries() ?? []), ...added.entries()]));
    };
    for (const hook of hooks) if (!(await this.call(hook, fixture, keep))) return false;
    return true;
  }

  /** Runs every hook, even after one has failed. */
  private async tearDown(hooks: readonly CustomCommand[], fixture: Fixture): Promise<boolean> {
    let isClean = true;
    for (const hook of hooks) if (!(await this.call(hook, fixture))) isClean = false;
    return isClean;
  }

  private call(command: CustomCommand, { context, record }: Fixture, keep?: (added: Rec) => void): Promise<boolean> {
    const { io } = command.signature;
    const refusesInput = io.length > 0 && io.every(([input]) => input.kind === "nothing");
    return this.attempt(command.span, async () => {
      const result = await this.engine.invoke(command, context, command.span, { input: refusesInput ? null : record });
      if (result instanceof Rec) keep?.(result);
      else await drain(context, result);
    });
  }

  /** Draws whatever stops some work, and tells whether nothing did. Only a signal or a closed stdout ends the run. */
  private async attempt(span: Span | undefined, work: () => Promise<void>): Promise<boolean> {
    try {
      await work();
      return true;
    } catch (thrown) {
      this.engine.context.task.throwIfCancelled();
      if (thrown instanceof Halt && thrown.reason !== "exit") throw thrown;
      const error = thrown instanceof Halt ? earlyExit(thrown, span) : asShellError(thrown, span);
      // The outermost call is ours, and is written nowhere in the file.
      if (error.trace.at(-1)?.span === span) error.trace.pop();
      this.engine.report(error);
      return false;
    }
  }

  private record(outcome: Outcome, name: string): void {
    const { context } = this.engine;
    const { word, colour } = OUTCOMES[outcome];
    this.counts[outcome]++;
    if (outcome === "failed") this.failures.push(`${this.path}: ${name}`);
    this.say(`  ${usesColour(context, context.stdout) ? paint(colour, word) : word}  ${name}`);
  }

  private say(line: string): void {
    void this.engine.context.stdout.write(`${line}\n`);
  }
}

function markedAs(attribute: string, commands: readonly CustomCommand[]): CustomCommand[] {
  return commands.filter(({ attributes }) => attributes.some(({ name }) => name === attribute));
}

function earlyExit({ status }: Halt, span: Span | undefined): ShellError {
  return new ShellError("nu::shell::error", `\`exit\` was called, with status ${status}.`, {
    labels: span && [label(span, "while this was running")],
    help: "Code under test must return, or raise an error.",
  });
}
