import type { Run } from "./run.ts";

/** A run that starts when it is awaited or iterated, since only then is it known whether to stream. */
export class Pipeline implements Promise<unknown>, AsyncIterable<unknown> {
  readonly [Symbol.toStringTag] = "Pipeline";
  private readonly start: () => Run;
  private result: Promise<unknown> | undefined;

  constructor(start: () => Run) {
    this.start = start;
  }

  // biome-ignore lint/suspicious/noThenProperty: it is meant to be awaited.
  then<A = unknown, B = never>(
    onValue?: ((value: unknown) => A | PromiseLike<A>) | null,
    onError?: ((error: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.result ??= this.start().value();
    return this.result.then(onValue, onError);
  }

  catch<B = never>(onError?: ((error: unknown) => B | PromiseLike<B>) | null): Promise<unknown> {
    return this.then(undefined, onError);
  }

  finally(onEnd?: (() => void) | null): Promise<unknown> {
    return this.then().finally(onEnd);
  }

  [Symbol.asyncIterator](): AsyncIterator<unknown> {
    return this.start().items();
  }
}
