import type { ShellError } from "../diagnostics/shell-error.ts";
import type { SourceFile, Span } from "../source/source-file.ts";
import type { Value } from "../values/value.ts";
import type { Expression, FunctionBody, Mark } from "./ast.ts";
import type { Command } from "./command.ts";
import type { Module, Scope } from "./scope.ts";

/** How the parser reaches the files that `use`, `source` and `run` name. Paths are absolute. */
export interface ModuleFiles {
  kindOf(path: string): "file" | "directory" | undefined;
  /** Undefined when the file cannot be read as text. */
  read(path: string): SourceFile | undefined;
}

/** The folder under which `ModuleFiles` shows the standard library. */
export const LIBRARY_ROOT = "/:library";

export function isLibraryFile({ path }: SourceFile): boolean {
  return path?.startsWith(LIBRARY_ROOT) === true;
}

export interface ParseOptions {
  /** The names that the text starts with. It is copied, not changed. */
  readonly scope: Scope;
  /** What the standard library sees, whatever a script has shadowed. */
  readonly baseScope: Scope;
  readonly files: ModuleFiles;
  readonly cwd: string;
  readonly home: string | undefined;
  /** `$env.NU_LIB_DIRS`; the constant of that name is searched too. */
  readonly libraryDirs: readonly string[];
  /** The standard modules parsed so far, which never change. */
  readonly standardModules: Map<string, Module>;
  /** The commands of the JavaScript modules that have been loaded, by path. */
  readonly javaScriptModules: ReadonlyMap<string, readonly Command[]>;
  readonly asModule: boolean;
  /** Runs a constant expression. A failure is returned, and undefined means that it holds a parse error. */
  evaluate(expression: Expression): Value | undefined;
}

/** Every text has one: a tree is built however many errors there are. */
export interface ParseResult {
  readonly body: FunctionBody;
  /** The top-level names after this text's definitions. */
  readonly scope: Scope;
  readonly errors: readonly ShellError[];
  readonly warnings: readonly ShellError[];
  readonly marks: readonly Mark[];
  /** The definitions that have attributes, in order, whether or not their names reach the top level. */
  readonly attributed: readonly Command[];
  /** The JavaScript modules that it uses and that are not loaded. Their commands were taken for externals. */
  readonly unloaded: ReadonlyMap<string, Span>;
}
