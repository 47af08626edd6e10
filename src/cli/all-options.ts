import { Command, CommanderError, Option } from "commander";
import manifest from "../../package.json" with { type: "json" };
import type { Output } from "../values/streams/byte-stream.ts";
import type { Options } from "./options.ts";

/** The options, or the exit status if the command line has been answered already, as `--help` is. */
export function readAllOptions(args: readonly string[], stdout: Output, stderr: Output): Options | number {
  const addPaths = (paths: string, earlier: string[] = []) => [...earlier, ...paths.split(/[\x1e:]/)];
  const program = new Command("nerite")
    .description("A structured-data shell that speaks Nushell's language.")
    .argument("[script]", "a script to run; with neither this nor -c, the prompt starts")
    .argument("[arguments...]", "arguments for the script's `main`")
    .option("-c, --commands <code>", "run this code and exit")
    .option("-e, --execute <code>", "run this code, then start the prompt")
    .option("-i, --interactive", "behave as an interactive shell, and read the config files")
    .option("-l, --login", "behave as a login shell")
    .option("-n, --no-config-file", "read no config files")
    .option("--config <path>", "read this file in place of config.nu")
    .option("--env-config <path>", "read this file in place of env.nu")
    .option("--no-history", "neither read nor write the history")
    .option("--no-std-lib", "leave out the standard library")
    .option("--stdin", "give standard input to the code as `$in`")
    .option("--no-newline", "print the result of -c without a line break after it")
    .option("-m, --table-mode <mode>", "the theme of tables, such as rounded or markdown")
    .addOption(new Option("--error-style <style>", "how errors are drawn").choices(["fancy", "plain", "short", "json"]))
    .option("-I, --include-path <folders>", "more folders in which to look for modules", addPaths)
    .option("--check", "report the parse and type errors of the given files, and run nothing")
    .option("--test", "run the commands marked @test in the given files and folders")
    .version(manifest.version, "-v, --version", "print the version")
    .helpOption("-h, --help", "print this help")
    // What follows a script's name is the script's own, but `--check` and `--test` take only paths.
    .passThroughOptions(!isBeforeOperands(args, "--check") && !isBeforeOperands(args, "--test"))
    .configureOutput({ writeOut: (text) => void stdout.write(text), writeErr: (text) => void stderr.write(text) })
    .exitOverride();
  try {
    program.parse(args, { from: "user" });
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode;
    throw error;
  }
  return { ...program.opts(), operands: program.args };
}

function isBeforeOperands(args: readonly string[], flag: string): boolean {
  const firstOperand = args.findIndex((arg, index) => !arg.startsWith("-") && args[index - 1] !== "--error-style");
  return args.slice(0, firstOperand < 0 ? undefined : firstOperand).includes(flag);
}
