import type { Chunk } from "./byte-stream.ts";
import type { Eventually } from "./eventually.ts";
import type { Stream } from "./stream.ts";

const BATCH_LENGTH = 32_768;
/** So many pieces pass singly first, so that a short stream keeps the exact order of its side effects. */
const SINGLE_PIECES = 200;

/** Joins pieces of text that are ready at once. What has arrived is never held back while the source waits. */
export function inBatches(pieces: Stream<Chunk>): Stream<Chunk> {
  let count = 0;
  /** The answer that ended the last batch. */
  let held: (() => Eventually<Chunk | undefined>) | undefined;
  const pull = (): Eventually<Chunk | undefined> => {
    const answer = held;
    held = undefined;
    if (answer) return answer();
    if (count++ < SINGLE_PIECES) return pieces.next();
    let batch = "";
    try {
      while (batch.length < BATCH_LENGTH) {
        const piece = pieces.next();
        if (typeof piece !== "string") {
          // The failure is thrown at the next pull, if there is one.
          if (piece instanceof Promise) piece.catch(() => undefined);
          held = () => piece;
          break;
        }
        batch += piece;
      }
    } catch (error) {
      held = () => {
        throw error;
      };
    }
    return batch === "" ? pull() : batch;
  };
  return pieces.reshape(pull);
}
