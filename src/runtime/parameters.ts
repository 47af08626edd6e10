import type { Shape } from "../syntax/shape.ts";
import type { CellPath } from "../values/cell-path.ts";
import type { DateTime } from "../values/dates/date-time.ts";
import type { Int, Numeric } from "../values/numbers.ts";
import type { Range } from "../values/range.ts";
import type { Rec } from "../values/record.ts";
import type { Duration, Filesize, Glob } from "../values/scalars.ts";
import type { Value } from "../values/value.ts";
import type { Closure } from "./closure.ts";

/** A shape, with the TypeScript type in which a command receives such an argument. */
export type ShapeOf<T> = Shape & { readonly receivedAs?: T; readonly exact?: boolean };

type Received<S> = S extends { readonly receivedAs?: infer T } ? T : never;

function shape<T>(definition: Shape & { exact?: boolean }): ShapeOf<T> {
  return definition;
}

export const t = {
  any: shape<Value>({ kind: "any" }),
  nothing: shape<null>({ kind: "nothing" }),
  bool: shape<boolean>({ kind: "bool" }),
  /** A count or a position. Beyond 2^53 it is approximate; `int64` is not. */
  int: shape<number>({ kind: "int" }),
  int64: shape<Int>({ kind: "int", exact: true }),
  number: shape<Numeric>({ kind: "number" }),
  /** An int is accepted too. */
  float: shape<Numeric>({ kind: "float" }),
  string: shape<string>({ kind: "string" }),
  /** Still relative; a bare `~` has been expanded. */
  path: shape<string>({ kind: "path" }),
  directory: shape<string>({ kind: "directory" }),
  /** A bare word is a pattern; quoted text and strings arrive as literal globs. */
  glob: shape<Glob>({ kind: "glob" }),
  binary: shape<Uint8Array>({ kind: "binary" }),
  filesize: shape<Filesize>({ kind: "filesize" }),
  duration: shape<Duration>({ kind: "duration" }),
  datetime: shape<DateTime>({ kind: "datetime" }),
  range: shape<Range>({ kind: "range" }),
  cellPath: shape<CellPath>({ kind: "cell-path" }),
  record: shape<Rec>({ kind: "record", fields: [] }),
  table: shape<readonly Rec[]>({ kind: "table", fields: [] }),
  /** A row condition such as `size > 1kb`, or a closure. */
  condition: shape<Closure>({
    kind: "oneof",
    options: [{ kind: "condition" }, { kind: "closure", parameters: [{ kind: "any" }] }],
  }),
  /** With no parameters listed, the closure may declare any. */
  closure: (...parameters: Shape[]) =>
    shape<Closure>({ kind: "closure", parameters: parameters.length > 0 ? parameters : undefined }),
  list: <T>(item: ShapeOf<T>) => shape<readonly T[]>({ kind: "list", item }),
  /** Text is read by the first shape that can; a value is taken by the first that it fits. */
  oneOf: <Options extends ShapeOf<unknown>[]>(...options: Options) =>
    shape<Received<Options[number]>>({ kind: "oneof", options }),
  /** Only a name in the help of a keyword, which the parser reads by its own rule. */
  syntax: (name: string) => shape<Value>({ kind: "custom", name }),
};

export interface ParameterDeclaration<T> {
  readonly kind: "required" | "optional" | "rest";
  readonly shape: Shape;
  readonly description: string;
  readonly receivedAs?: T;
}

export interface FlagDeclaration<T> {
  readonly kind: "toggle" | "option" | "required option";
  readonly shape: Shape | undefined;
  readonly short: string | null;
  readonly description: string;
  readonly receivedAs?: T;
}

export function required<T>(shape: ShapeOf<T>, description: string): ParameterDeclaration<T> {
  return { kind: "required", shape, description };
}

/** Undefined when left out, and also when null is given to a shape that has no place for it. */
export function optional<T>(shape: ShapeOf<T>, description: string): ParameterDeclaration<T | undefined> {
  return { kind: "optional", shape, description };
}

export function rest<T>(shape: ShapeOf<T>, description: string): ParameterDeclaration<readonly T[]> {
  return { kind: "rest", shape, description };
}

/** A switch. */
export function toggle(short: string | null, description: string): FlagDeclaration<boolean> {
  return { kind: "toggle", shape: undefined, short, description };
}

/** A flag that takes a value. */
export function option<T>(
  shape: ShapeOf<T>,
  short: string | null,
  description: string,
): FlagDeclaration<T | undefined> {
  return { kind: "option", shape, short, description };
}

export function requiredOption<T>(shape: ShapeOf<T>, short: string | null, description: string): FlagDeclaration<T> {
  return { kind: "required option", shape, short, description };
}
