import type { Output } from "../values/streams/byte-stream.ts";

export interface Options {
  readonly commands?: string;
  readonly execute?: string;
  readonly interactive?: boolean;
  readonly login?: boolean;
  readonly stdin?: boolean;
  readonly tableMode?: string;
  readonly errorStyle?: string;
  readonly includePath?: readonly string[];
  readonly config?: string;
  readonly envConfig?: string;
  readonly check?: boolean;
  readonly test?: boolean;
  // Each of these is false under its `--no-` flag.
  readonly configFile?: boolean;
  readonly history?: boolean;
  readonly newline?: boolean;
  readonly stdLib?: boolean;
  /** The script and its arguments, or the paths for `--check` and `--test`. */
  readonly operands: readonly string[];
}

/** The options, or the exit status if the command line has been answered already, as `--help` is. */
export function readOptions(args: readonly string[], stdout: Output, stderr: Output): Options | number {
  // Loading commander takes a fifth of the start-up time, so the two usual forms are read without it.
  const [first, ...others] = args[0] === "-n" ? args.slice(1) : args;
  const configFile = args[0] !== "-n";
  if (first === "-c" && others.length === 1) return { configFile, commands: others[0], operands: [] };
  if (first !== undefined && !first.startsWith("-")) return { configFile, operands: [first, ...others] };
  const { readAllOptions } = require("./all-options.ts") as typeof import("./all-options.ts");
  return readAllOptions(args, stdout, stderr);
}
