import type { OperatorSite } from "../diagnostics/operator-errors.ts";
import type { PathMember } from "./cell-path.ts";
import type { Rec } from "./record.ts";
import type { Value } from "./value.ts";

/** A type that a family of commands brings with it, such as a semantic version or a database. */
export abstract class CustomValue {
  abstract readonly typeName: string;

  /** The plain value that stands in for this one when it is shown, saved or collected. */
  abstract toPlain(): Value;

  /** What `into record` gives. */
  toRecord?(): Rec;

  /** One step of a cell path; undefined when there is no such member. Without it, `toPlain` is followed. */
  member?(member: PathMember): Value | undefined;

  /** Negative, zero or positive; undefined when the two cannot be ordered. */
  compare?(other: Value): number | undefined;

  /** `this OPERATOR right`; undefined when the operator does not apply. */
  operate?(operator: string, right: Value, site: OperatorSite): Value | undefined;
}
