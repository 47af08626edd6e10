// The whole public surface of the `nerite` package. The build ships this file as its type declarations.

/** Runs code in a fresh shell. An interpolated value is passed as a value, and is never parsed. */
export declare function nu<T = unknown>(code: TemplateStringsArray, ...values: unknown[]): Pipeline<T>;

/** Await it for the whole result, or iterate it for the items as they come. */
export interface Pipeline<T = unknown>
  extends Promise<T>,
    AsyncIterable<T extends readonly (infer Item)[] ? Item : T> {}

/** A shell whose variables, definitions, directory and environment last from one run to the next. */
export declare function createShell(options?: ShellOptions): Shell;

export interface ShellOptions {
  /** By default the process's. */
  readonly cwd?: string;
  /** The whole environment. By default a copy of the process's, or none in a sandbox. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  readonly commands?: readonly Command[];
  /** Where `print` and externals write. By default the process's own. */
  readonly stdout?: Writer;
  readonly stderr?: Writer;
  /** Only pure commands and `commands` exist: no files, processes or network. */
  readonly sandbox?: boolean;
}

/** A Node stream, or any object with such a method. */
export interface Writer {
  write(chunk: string | Uint8Array): unknown;
}

export interface Shell {
  run<T = unknown>(code: string, options?: RunOptions): Promise<T>;
  /** Leaving the loop early stops the pipeline and its externals. */
  stream<T = unknown>(code: string, options?: RunOptions): AsyncIterable<T>;
}

export interface RunOptions {
  /** A value, an iterable or async iterable of rows, or a Node stream. */
  readonly input?: unknown;
  /** Stops the run, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

export declare class ShellError extends Error {
  /** Throw one from a command to choose its code and help. */
  constructor(message: string, details?: { code?: string; help?: string; cause?: unknown });
  /** Such as "nu::shell::division_by_zero". */
  readonly code: string;
  readonly labels: readonly Label[];
  readonly help: string | undefined;
  /** The status of a failed external, or of `exit`. */
  readonly exitCode: number | undefined;
  /** The report as the command line draws it, without colours. */
  render(): string;
}

export interface Label {
  readonly text: string;
  /** Lines and columns count from 1. `source` is the text that the label points at. */
  readonly location?: {
    readonly file: string;
    readonly line: number;
    readonly column: number;
    readonly source: string;
  };
}

export declare class Duration {
  constructor(nanoseconds: number | bigint);
  readonly nanoseconds: bigint;
  get milliseconds(): number;
}

export declare class Filesize {
  constructor(bytes: number | bigint);
  /** A bigint only beyond 2^53. */
  readonly bytes: number | bigint;
}

/** A type as scripts spell it, such as "list<int>", which also says what a command receives for it. */
export type Type<T = unknown> = string & { readonly received?: T };

export declare const t: {
  readonly any: Type<unknown>;
  readonly nothing: Type<null>;
  readonly bool: Type<boolean>;
  /** One beyond 2^53 is refused; `any` takes it, as a bigint. */
  readonly int: Type<number>;
  readonly float: Type<number>;
  readonly number: Type<number>;
  readonly string: Type<string>;
  /** As an argument, it arrives absolute. */
  readonly path: Type<string>;
  readonly binary: Type<Uint8Array>;
  readonly datetime: Type<Date>;
  readonly duration: Type<Duration>;
  readonly filesize: Type<Filesize>;
  readonly record: Type<Record<string, unknown>>;
  readonly table: Type<Record<string, unknown>[]>;
  /** The first argument is also the closure's `$in`. */
  readonly closure: Type<(...args: unknown[]) => Promise<unknown>>;
  list<T>(item: Type<T>): Type<T[]>;
};

export interface Parameter {
  readonly type: Type;
  readonly description?: string;
  readonly optional?: boolean;
  /** It takes all remaining arguments, as an array. */
  readonly rest?: boolean;
}

export interface Flag {
  /** Without a type, the flag is a switch. */
  readonly type?: Type;
  readonly short?: string;
  readonly description?: string;
}

export interface CommandContext {
  readonly cwd: string;
  /** Aborted when the run is stopped. */
  readonly signal: AbortSignal;
}

type Parameters = Readonly<Record<string, Type | Parameter>>;
type Flags = Readonly<Record<string, Type | Flag>>;
type Received<Declared> = Declared extends { readonly type: infer Inner }
  ? Received<Inner>
  : Declared extends Type<infer T>
    ? T
    : unknown;
type Arguments<Args, Options> = {
  -readonly [Key in keyof Args]: Args[Key] extends { readonly rest: true }
    ? Received<Args[Key]>[]
    : Args[Key] extends { readonly optional: true }
      ? Received<Args[Key]> | undefined
      : Received<Args[Key]>;
} & {
  -readonly [Key in keyof Options]: Options[Key] extends string | { readonly type: string }
    ? Received<Options[Key]> | undefined
    : boolean;
};

interface Description {
  readonly name: string;
  readonly summary?: string;
  readonly output?: Type;
  readonly examples?: readonly { readonly about: string; readonly code: string }[];
}

export interface Command extends Description {
  readonly input?: Type;
  readonly args?: Parameters;
  readonly flags?: Flags;
  run(input: never, args: never, context: CommandContext): unknown;
}

/** Declares a command, and infers the types of what `run` receives. `run` may be async, or a generator of rows. */
export declare function defineCommand<
  Input = unknown,
  const Args extends Parameters = Record<never, never>,
  const Options extends Flags = Record<never, never>,
>(
  command: Description & {
    readonly input?: Type<Input>;
    /** In order. */
    readonly args?: Args;
    /** The key `dryRun` is the flag `--dry-run`. */
    readonly flags?: Options;
    run(input: Input, args: Arguments<Args, Options>, context: CommandContext): unknown;
  },
): Command;
