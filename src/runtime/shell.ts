import type { ShellError } from "../diagnostics/shell-error.ts";
import type { SourceFile, Span } from "../source/source-file.ts";
import type { SourceMap } from "../source/source-map.ts";
import type { Command } from "../syntax/command.ts";
import type { ModuleFiles, ParseResult } from "../syntax/parse-result.ts";
import type { Scope } from "../syntax/scope.ts";
import type { Rec } from "../values/record.ts";
import type { Output } from "../values/streams/byte-stream.ts";
import type { Eventually } from "../values/streams/eventually.ts";
import type { PipeData } from "../values/streams/pipe-data.ts";
import type { Task } from "../values/streams/task.ts";
import type { Value } from "../values/value.ts";
import type { Context } from "./context.ts";

export interface FileOutput extends Output {
  close(): void;
}

/** All that the engine needs of the outside world. */
export interface Host {
  readonly stdout: Output;
  readonly stderr: Output;
  /** Whether externals and `input` may read this process's standard input. */
  readonly ownsStdin: boolean;
  readonly files: ModuleFiles;
  /** `$nu`. */
  constants(): Rec;
  /** Opens the target of a redirection. The path is absolute. */
  openOutput(path: string, append: boolean, span: Span, task: Task): Eventually<FileOutput>;
}

/** Arguments for a call that is made from our own code. Flags go by their long names. */
export interface Invocation {
  readonly input?: PipeData;
  readonly args?: readonly Value[];
  readonly flags?: Readonly<Record<string, Value>>;
  /** The names that the callee sees, if not those of the top level. */
  readonly scope?: Scope;
}

/** One shell, as its commands see it. */
export interface Shell {
  readonly host: Host;
  readonly sources: SourceMap;
  /** The top-level definitions. */
  readonly scope: Scope;
  /** Parses without defining or running anything. */
  parse(file: SourceFile, options?: { scope?: Scope; asModule?: boolean; cwd?: string }): ParseResult;
  /** Parses and runs code in a context. Its definitions are dropped afterwards. */
  evaluate(file: SourceFile, context: Context, input: PipeData, scope?: Scope): Eventually<PipeData>;
  invoke(command: Command, context: Context, span: Span, invocation: Invocation): Eventually<PipeData>;
  /** An error as it would be written to stderr. */
  render(error: ShellError, context: Context): string;
  /** State that a family of commands keeps for each shell. `create` is also its key, so declare it once. */
  state<T>(create: () => T): T;
}
