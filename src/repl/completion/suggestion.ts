export interface Suggestion {
  /** What replaces the text from `start` to `end`. */
  readonly value: string;
  readonly start: number;
  readonly end: number;
  readonly kind: "command" | "flag" | "variable" | "cell-path" | "directory" | "file" | "value";
  /** What the menu shows, where that is not the value. */
  readonly label?: string;
  readonly description?: string;
  /** The kind of command, as `which` names it. */
  readonly type?: string;
  /** An SGR sequence. */
  readonly style?: string;
  readonly appendsSpace?: boolean;
}
