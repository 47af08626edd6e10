import type { Writable } from "node:stream";
import type { ShellError } from "../../diagnostics/shell-error.ts";
import type { Context } from "../../runtime/context.ts";
import type { Span } from "../../source/source-file.ts";
import type { ByteStream, Chunk, Output } from "../../values/streams/byte-stream.ts";
import { after, type Eventually, mapInTurn } from "../../values/streams/eventually.ts";
import type { Tap } from "../../values/streams/hand-over.ts";
import { allClosed } from "../../values/streams/stream.ts";
import type { Task } from "../../values/streams/task.ts";
import { jobTable } from "../jobs.ts";
import { isTerminal } from "../outputs.ts";
import { lendTerminal } from "../signals.ts";
import type { Child, Ending, Program, Wiring } from "./child.ts";
import { failureOf, GROUP_SIGNALS, SIGPIPE, startError } from "./endings.ts";
import { nullDevice, type Outlet, writeToPipe } from "./pipes.ts";
import { startChild, terminate, wasTerminated } from "./supervisor.ts";

/** How long a process may go on after its reader has stopped, before it is terminated. */
const GRACE_MILLISECONDS = 1000;

/** One external command in a pipeline: its process, and the copying to and from it. */
export class ExternalRun {
  /** Which of its streams the pipeline carries. */
  carries: "stdout" | "stderr" | "both" = "stdout";
  /** A non-zero exit is no failure, though death by a signal still is. */
  isTolerated = false;
  /** No way of ending is a failure, here or in the processes before this one. */
  isIgnored = false;
  readonly cleanups: (() => void)[] = [];
  /** Where the streams that the pipeline does not carry go. */
  stdout: Output;
  stderr: Output;
  /** What `tee` has asked for: copies of the carried stream, and of stderr. */
  readonly taps = { carried: [] as Tap<Chunk>[], stderr: [] as Tap<Chunk>[] };

  private readonly program: Program;
  private readonly input: ExternalRun | ByteStream | undefined;
  private readonly context: Context;
  private readonly task: Task;
  private readonly span: Span;
  private child: Child | undefined;
  private outlet: Outlet | undefined;
  private readonly copies: Promise<void>[] = [];
  private inputFailure: { readonly error: unknown } | undefined;
  private isReleased = false;
  private isAwaited = false;
  private returnTerminal: (() => void) | undefined;
  private forgetTask: (() => void) | undefined;

  constructor(program: Program, input: ExternalRun | ByteStream | undefined, context: Context, span: Span) {
    this.program = program;
    this.input = input;
    this.context = context;
    this.task = context.task;
    this.span = span;
    this.stdout = context.stdout;
    this.stderr = context.stderr;
  }

  get isUnstarted(): boolean {
    return !this.child && !this.isReleased;
  }

  /** Whether its output can still go straight to a file or another process. */
  get isRedirectable(): boolean {
    return this.isUnstarted && this.taps.carried.length === 0;
  }

  /** Its reader stopped before the end, and nothing has asked how the process ended. */
  get wasAbandoned(): boolean {
    return this.isReleased && !this.isAwaited && !this.task.halt;
  }

  /** Starts the process, with the carried stream going to `output`, or else to a pipe for `read`. */
  start(output?: Output): void {
    this.task.throwIfCancelled();
    const [stdout, stderr] =
      this.carries === "stderr" ? [this.stdout, output] : [output, tapped(this.stderr, this.taps.stderr)];
    const { input } = this;
    try {
      if (input instanceof ExternalRun) input.start();
      const wiring: Wiring = {
        stdin: this.stdinSource(),
        stdout: stdout?.fd ?? "pipe",
        stderr: this.carries === "both" ? (stdout?.fd ?? "stdout") : (stderr?.fd ?? "pipe"),
        inBackground: this.task.job !== 0,
      };
      this.child = startChild(this.program, wiring);
      this.supervise(this.child, wiring);
    } catch (error) {
      this.release();
      throw startError(error, this.program.path, this.span);
    }
    this.connect(this.child.stdout, stdout);
    this.connect(this.child.stderr, stderr);
    if (input instanceof ExternalRun) input.outlet?.close();
    else if (input && this.child.stdin) void this.feed(input, this.child.stdin);
  }

  /** The next piece of the carried stream. */
  read(): Eventually<Uint8Array | undefined> {
    this.task.throwIfCancelled();
    if (this.isUnstarted) this.start();
    const { carried } = this.taps;
    if (carried.length === 0) return this.outlet?.next();
    return after(this.outlet?.next(), (chunk) => chunk && after(writeToAll(carried, chunk), () => chunk));
  }

  /** Waits for this process and those before it. A failure of what fed it is thrown. */
  async wait(): Promise<Ending> {
    this.isAwaited = true;
    try {
      const ending = await this.task.race(this.allDone());
      this.task.throwIfCancelled();
      await this.closeTaps();
      const outranksInput = ending.code !== 0 && (this.inputFailure?.error as ShellError)?.exitCode !== undefined;
      if (this.inputFailure && !outranksInput) throw this.inputFailure.error;
      return ending;
    } finally {
      this.release();
    }
  }

  /** Waits, and throws the failure of the last process that had one. */
  async check(): Promise<Ending> {
    const ending = await this.wait();
    if (this.isIgnored) return ending;
    const isForgiven = this.isTolerated && ending.signal === undefined;
    const failure = isForgiven ? undefined : failureOf(ending, this.span);
    if (failure) throw failure;
    if (this.input instanceof ExternalRun) await this.input.check();
    return ending;
  }

  async checkAbandoned(): Promise<void> {
    this.isAwaited = true;
    if (!this.child) return;
    const ending = await this.task.race(this.child.ended);
    // A wrapper script reports its own child's SIGPIPE as a status.
    const wasStoppedByUs = wasTerminated(this.child) || ending.code === 128 + SIGPIPE;
    const failure = wasStoppedByUs || this.isIgnored ? undefined : failureOf(ending, this.span);
    if (failure) throw failure;
  }

  /** What follows the last piece that `read` gives: the check, unless the reader has stopped caring. */
  async finishReading(): Promise<undefined> {
    this.task.throwIfCancelled();
    if (!this.isReleased) await this.check();
  }

  /** Closes the pipes. A process that is still running meets SIGPIPE when it next writes. */
  release(): void {
    if (this.isReleased) return;
    this.isReleased = true;
    this.closeTaps();
    this.outlet?.close();
    this.child?.stdin?.destroy();
    if (this.input instanceof ExternalRun) this.input.release();
    else this.input?.close();
    this.returnTerminal?.();
    for (const cleanup of this.cleanups) cleanup();
    const { child } = this;
    if (!child || child.hasEnded()) return void this.forgetTask?.();
    const timer = setTimeout(() => terminate(child), GRACE_MILLISECONDS).unref();
    const forget = () => {
      clearTimeout(timer);
      this.forgetTask?.();
    };
    child.ended.then(forget, forget);
  }

  closeTaps(): Eventually<void> {
    return allClosed(...[...this.taps.carried, ...this.taps.stderr].map((tap) => tap.close()));
  }

  private async allDone(): Promise<Ending> {
    // Released before it started, it has nothing to report.
    if (!this.child) return { code: 0 };
    const [ending] = await Promise.all([this.child.ended, ...this.copies]).catch((error) => {
      throw startError(error, this.program.path, this.span);
    });
    // The signal that ended it may be on its way to this process too, and must win over a `catch`.
    if (GROUP_SIGNALS.has(ending.signal)) await new Promise((resolve) => setTimeout(resolve, 1));
    if (this.input instanceof ExternalRun) await this.input.wait();
    return ending;
  }

  private stdinSource(): Wiring["stdin"] {
    if (this.input instanceof ExternalRun) return this.input.outlet?.end ?? nullDevice();
    if (this.input) return "pipe";
    return this.context.shell.host.ownsStdin && this.task.job === 0 ? 0 : nullDevice();
  }

  private supervise(child: Child, wiring: Wiring): void {
    const job = this.task.job === 0 ? undefined : this.context.shell.state(jobTable).find(this.task.job);
    job?.pids.add(child.pid);
    const usesTerminal = (wiring.stdin === 0 || wiring.stdout === 1) && !wiring.inBackground && isTerminal(0);
    if (usesTerminal) this.returnTerminal = lendTerminal();
    this.forgetTask = this.task.onCancel(() => {
      terminate(child);
      this.release();
    });
    const whenEnded = () => {
      job?.pids.delete(child.pid);
      this.returnTerminal?.();
    };
    child.ended.then(whenEnded, whenEnded);
  }

  private connect(outlet: Outlet | undefined, output: Output | undefined): void {
    if (!outlet) return;
    if (!output) {
      this.outlet = outlet;
      return;
    }
    const copying = copy(outlet, output);
    // `allDone` reports a failure, unless the reader has stopped and nobody waits any more.
    copying.catch(() => {});
    this.copies.push(copying);
  }

  private async feed(input: ByteStream, pipe: Writable): Promise<void> {
    // EPIPE only means that the process has read all that it wants.
    pipe.on("error", () => {});
    try {
      await input.chunks.forEach((chunk) => writeToPipe(pipe, chunk));
    } catch (error) {
      if (!this.isReleased) this.inputFailure = { error };
    }
    pipe.end(() => pipe.destroy());
  }
}

function tapped(output: Output, taps: readonly Tap<Chunk>[]): Output {
  if (taps.length === 0) return output;
  const write = (chunk: Chunk) => after(writeToAll(taps, chunk), () => output.write(chunk));
  return { write, fd: undefined, isTerminal: false, columns: undefined };
}

function writeToAll(taps: readonly Tap<Chunk>[], chunk: Chunk): Eventually<unknown> {
  return mapInTurn(taps, (tap) => tap.write(chunk));
}

async function copy(outlet: Outlet, output: Output): Promise<void> {
  try {
    for (let chunk = await outlet.next(); chunk; chunk = await outlet.next()) await output.write(chunk);
  } finally {
    outlet.close();
  }
}
