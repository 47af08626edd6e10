import type { Rec } from "../record.ts";
import type { Value } from "../value.ts";
import type { Eventually } from "./eventually.ts";

/** Whatever travels through a pipe and is not just a value. */
export abstract class Flow {
  /** What `metadata` shows besides the span: `source`, `content_type` and anything a script has set. */
  metadata: Rec | undefined = undefined;

  /** The text that these rows are read from, for a command that wants text: `open log.jsonl | lines`. */
  unparsed: Flow | undefined = undefined;

  abstract collect(): Eventually<unknown>;

  /**
   * Releases the files and processes behind it. It is safe to call at any time, and more than once.
   * A promise stands for work that is still being finished, such as the closure of a `tee`; it may be ignored.
   */
  abstract close(): Eventually<void>;
}

/** A whole value that carries metadata. Commands never see one: the call unwraps it. */
export class Annotated extends Flow {
  readonly value: Value;

  constructor(value: Value, metadata: Rec | undefined) {
    super();
    this.value = value;
    this.metadata = metadata;
  }

  collect(): Value {
    return this.value;
  }

  close(): void {}
}
