import { drain } from "../../src/compile/support/statements.ts";
import {
  after,
  ByteStream,
  type Call,
  type Chunk,
  type Closure,
  type Data,
  defineCommand,
  type Eventually,
  isList,
  Range,
  required,
  Stream,
  t,
  toggle,
  unsupportedInput,
  type Value,
  withMetadata,
} from "../../src/kit.ts";
import { ProcessStream } from "../../src/system/processes/process-stream.ts";
import { Queue, Signal, type Tap } from "../../src/values/streams/hand-over.ts";

/** How far the closure may fall behind before the pipeline waits for it. */
const BACKLOG = { rows: 4096, chunks: 64 };

export const tee = defineCommand({
  name: "tee",
  category: "filters",
  summary: "Send a copy of the input to a closure, and pass the input on unchanged.",
  details:
    "The closure runs alongside the rest of the pipeline, which does not end before the closure has. " +
    "Its result is dropped, but its errors are raised.",
  keywords: ["copy", "branch", "log"],
  io: ["any -> any"],
  takes: "data",
  args: { closure: required(t.closure(), "Gets the copy as its input.") },
  flags: { stderr: toggle("e", "Copy an external's stderr instead of its output.") },
  effects: "none",
  examples: [
    {
      about: "Keep the rows that went into a sum",
      code: "[4 8] | tee { save rows.json } | math sum | [$in (open rows.json)]",
      result: "[12 [4 8]]",
    },
  ],
  run(input, { closure, stderr }, call) {
    const branchOfBytes = (kind: ByteStream["kind"]) =>
      new Branch<Chunk>(call, BACKLOG.chunks, (copy) => runToEnd(closure, new ByteStream(copy, kind, call.head), call));
    if (input instanceof ProcessStream) {
      input.addTap(branchOfBytes(input.kind), stderr);
      return input;
    }
    if (stderr) throw unsupportedInput("--stderr can only be used on external commands", call);
    if (input instanceof ByteStream) {
      return new ByteStream(branchOfBytes(input.kind).from(input.chunks), input.kind, input.span);
    }
    if (input instanceof Stream || input instanceof Range) {
      return new Branch<Value>(call, BACKLOG.rows, (copy) => runToEnd(closure, copy, call)).from(call.rows(input));
    }
    if (!isList(input)) return after(runToEnd(closure, input, call), () => input);
    // A list is whole already, so the closure gets all of it however little the pipeline reads.
    const runOnList = (copy: Stream<Value>) => after(copy.close(), () => runToEnd(closure, call.rows(input), call));
    return new Branch(call, BACKLOG.rows, runOnList).from(call.rows(input));
  },
});

function runToEnd(closure: Closure, input: Data, call: Call): Eventually<void> {
  const context = call.context.fork();
  return after(closure.run(context, "shown", withMetadata(input, call.metadata)), (result) => drain(context, result));
}

/** Work that runs beside a stream and reads a copy of it. */
class Branch<T> implements Tap<T> {
  private readonly backlog = new Queue<T>();
  private readonly limit: number;
  private readonly arrival = new Signal();
  private readonly room = new Signal();
  private readonly done: Promise<void>;
  private isReading = true;
  private hasEnded = false;
  private failure: { error: unknown } | undefined;

  constructor(call: Call, limit: number, work: (copy: Stream<T>) => Eventually<void>) {
    this.limit = limit;
    const stopReading = () => {
      this.isReading = false;
      this.room.send();
    };
    const copy = Stream.pull(call.task, () => this.read(), stopReading);
    this.done = (async () => work(copy))()
      .catch((error) => this.abort(error))
      .then(() => {
        stopReading();
        if (this.failure) throw this.failure.error;
      });
    this.done.catch(() => {});
  }

  /** The stream, unchanged, feeding this branch as it is read. */
  from(source: Stream<T>): Stream<T> {
    const pass = (item: T | undefined) => (item === undefined ? undefined : after(this.write(item), () => item));
    // The branch must not take a stream that failed for a whole one: `save` would keep half a file.
    const fail = (error: unknown): never => {
      this.abort(error);
      throw error;
    };
    const pull = () => {
      try {
        const item = source.next();
        return item instanceof Promise ? item.then(pass, fail) : pass(item);
      } catch (error) {
        return fail(error);
      }
    };
    return source.reshape(pull, () => this.close());
  }

  write(item: T): Eventually<void> {
    if (this.failure) throw this.failure.error;
    if (!this.isReading) return;
    this.backlog.push(item);
    this.arrival.send();
    if (this.backlog.length >= this.limit) return this.room.next();
  }

  close(): Promise<void> {
    this.hasEnded = true;
    this.arrival.send();
    return this.done;
  }

  private abort(error: unknown): void {
    this.failure ??= { error };
    this.close();
  }

  private read(): Eventually<T | undefined> {
    const item = this.backlog.shift();
    this.room.send();
    if (item !== undefined) return item;
    if (this.failure) throw this.failure.error;
    return this.hasEnded ? undefined : this.arrival.next().then(() => this.read());
  }
}
