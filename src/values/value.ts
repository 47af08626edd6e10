import type { ShellError } from "../diagnostics/shell-error.ts";
import type { CellPath } from "./cell-path.ts";
import type { CustomValue } from "./custom-value.ts";
import type { DateTime } from "./dates/date-time.ts";
import type { Float, Int } from "./numbers.ts";
import type { Range } from "./range.ts";
import type { Rec } from "./record.ts";
import type { ClosureValue, Duration, Filesize, Glob } from "./scalars.ts";

/** Anything a script can hold. A JavaScript `number` is always an int; `undefined` is never a value. */
export type Value =
  | null
  | boolean
  | Int
  | Float
  | string
  | Glob
  | Filesize
  | Duration
  | DateTime
  | Uint8Array
  | Range
  | CellPath
  | ClosureValue
  | ShellError
  | CustomValue
  | Rec
  | List;

/** Lists are shared between holders, so nothing may change one that it did not just make. */
export type List = readonly Value[];

export const isList = Array.isArray as (value: unknown) => value is List;
