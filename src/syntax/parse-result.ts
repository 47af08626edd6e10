import type { ShellError } from "../diagnostics/shell-error.ts";
import type { SourceFile } from "../source/source-file.ts";
import type { FunctionBody, Mark } from "./ast.ts";
import type { Scope } from "./scope.ts";

/** How the parser reaches the files that `use`, `source` and `run` name. Paths are absolute. */
export interface ModuleFiles {
  kindOf(path: string): "file" | "directory" | undefined;
  /** Undefined when the file cannot be read as text. */
  read(path: string): SourceFile | undefined;
}

/** Every text has one: a tree is built however many errors there are. */
export interface ParseResult {
  readonly body: FunctionBody;
  /** The top-level names after this text's definitions. */
  readonly scope: Scope;
  readonly errors: readonly ShellError[];
  readonly warnings: readonly ShellError[];
  readonly marks: readonly Mark[];
}
