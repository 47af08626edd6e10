/** A result, or a promise of it only when there is really something to wait for. */
export type Eventually<T> = T | Promise<T>;

/** Code that may wait, written as a generator: `const item = yield* wait(stream.next())`. */
export type Steps<T> = Generator<Promise<unknown>, T, unknown>;

export function* wait<T>(result: Eventually<T>): Steps<T> {
  return result instanceof Promise ? ((yield result) as T) : result;
}

/** Every generator inherits from this one's prototype, which has no global name. */
const GeneratorObject = Object.assign(() => {}, { prototype: Object.getPrototypeOf(wait.prototype) });

export function isSteps<T>(result: Eventually<T> | Steps<T>): result is Steps<T> {
  return typeof result === "object" && result instanceof GeneratorObject;
}

/** Runs steps to their end, and returns directly if none of them waited. */
export function drive<T>(steps: Steps<T>): Eventually<T> {
  const step = steps.next();
  return step.done ? step.value : resume(steps, step.value);
}

/** Carries on with steps that have stopped at a promise. */
export async function resume<T>(steps: Steps<T>, first: Promise<unknown>): Promise<T> {
  let pending = first;
  for (;;) {
    const step = await pending.then(
      (result) => steps.next(result),
      (error) => steps.throw(error),
    );
    if (step.done) return step.value;
    pending = step.value;
  }
}

export function after<T, U>(result: Eventually<T>, next: (ready: T) => Eventually<U>): Eventually<U> {
  return result instanceof Promise ? result.then(next) : next(result);
}

/** `items.map(change)`, one item at a time, where a change may wait. */
export function mapInTurn<T, U>(
  items: readonly T[],
  change: (item: T, index: number) => Eventually<U>,
): Eventually<U[]> {
  const changed: U[] = [];
  while (changed.length < items.length) {
    const result = change(items[changed.length], changed.length);
    if (result instanceof Promise) return finishInTurn(items, change, changed, result);
    changed.push(result);
  }
  return changed;
}

async function finishInTurn<T, U>(
  items: readonly T[],
  change: (item: T, index: number) => Eventually<U>,
  changed: U[],
  pending: Promise<U>,
): Promise<U[]> {
  changed.push(await pending);
  while (changed.length < items.length) {
    const result = change(items[changed.length], changed.length);
    changed.push(result instanceof Promise ? await result : result);
  }
  return changed;
}
