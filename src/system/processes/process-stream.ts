import { Halt } from "../../diagnostics/shell-error.ts";
import type { Context } from "../../runtime/context.ts";
import type { Span } from "../../source/source-file.ts";
import {
  type ByteStream,
  type Chunk,
  decodeUtf8,
  ExternalStream,
  type Output,
  toBuffer,
} from "../../values/streams/byte-stream.ts";
import { after, type Eventually } from "../../values/streams/eventually.ts";
import type { Tap } from "../../values/streams/hand-over.ts";
import { outputValue } from "../../values/streams/replay.ts";
import { Stream } from "../../values/streams/stream.ts";
import { hasLostReader } from "../libc.ts";
import type { Program } from "./child.ts";
import { SIGPIPE } from "./endings.ts";
import { ExternalRun } from "./external-run.ts";
import { nowhere } from "./pipes.ts";

/** All that a process wrote, and how it ended. A stream that went elsewhere is undefined. */
interface Completion {
  readonly stdout: string | Uint8Array;
  readonly stderr: string | Uint8Array | undefined;
  readonly exitCode: number;
}

/** What a pipeline holds of an external command. */
export class ProcessStream extends ExternalStream {
  private readonly run: ExternalRun;

  constructor(program: Program, input: ByteStream | undefined, context: Context, span: Span) {
    const source = input instanceof ProcessStream && input.run.isRedirectable ? input.run : input;
    const run = new ExternalRun(program, source, context, span);
    const checkAtEnd = (chunk: Uint8Array | undefined) => chunk ?? run.finishReading();
    const pull = () => after(run.read(), checkAtEnd);
    super(
      Stream.pull<Chunk>(context.task, pull, () => after(run.release(), () => run.closeTaps())),
      "unknown",
      span,
    );
    this.run = run;
  }

  pipeStderr(withStdout: boolean): void {
    this.run.carries = withStdout ? "both" : "stderr";
  }

  /** Sends a copy of what the pipeline carries, or of stderr, to a tap. */
  addTap(tap: Tap<Chunk>, ofStderr: boolean): void {
    const { taps, carries } = this.run;
    (ofStderr && carries === "stdout" ? taps.stderr : taps.carried).push(tap);
  }

  sendStderrTo(output: Output): void {
    this.run.stderr = output;
  }

  tolerateFailure(): void {
    this.run.isTolerated = true;
  }

  ignoreFailure(): void {
    this.run.isIgnored = true;
  }

  silenceStderr(): void {
    this.run.stderr = nowhere;
  }

  whenFinished(cleanup: () => void): void {
    this.run.cleanups.push(cleanup);
  }

  settle(): Eventually<void> {
    return this.run.wasAbandoned ? this.run.checkAbandoned() : undefined;
  }

  override collect(): Eventually<string | Uint8Array> {
    return after(this.bytes(), outputValue);
  }

  override bytes(): Eventually<Uint8Array> {
    this.run.isTolerated = false;
    return super.bytes();
  }

  override async writeTo(output: Output): Promise<void> {
    if (!this.run.isRedirectable) return super.writeTo(output);
    this.run.start(output);
    const { signal } = await this.run.check();
    if (signal === SIGPIPE && output.fd === 1 && hasLostReader(1)) throw new Halt("closed", 0);
  }

  async discard(): Promise<void> {
    if (this.run.isRedirectable) this.run.start(nowhere);
    while (await this.run.read());
    await this.run.wait();
  }

  /** Runs it to its end. Its other stream is kept too, unless it was redirected away from where `taker` writes. */
  async complete(taker: Context): Promise<Completion> {
    const { run } = this;
    const [carried, other] = [new Recording(), new Recording()];
    const otherName = run.carries === "stderr" ? "stdout" : "stderr";
    const keepsOther = run.isUnstarted && run.carries !== "both" && run[otherName] === taker[otherName];
    if (keepsOther) run[otherName] = other;
    for (let chunk = await run.read(); chunk; chunk = await run.read()) carried.write(chunk);
    const { code } = await run.wait();
    return { stdout: carried.value, stderr: keepsOther ? other.value : undefined, exitCode: code };
  }
}

class Recording implements Output {
  readonly fd = undefined;
  readonly isTerminal = false;
  readonly columns = undefined;
  private readonly chunks: Buffer[] = [];

  write(chunk: Chunk): void {
    this.chunks.push(toBuffer(chunk));
  }

  get value(): string | Uint8Array {
    const bytes = Buffer.concat(this.chunks);
    return decodeUtf8(bytes) ?? bytes;
  }
}
