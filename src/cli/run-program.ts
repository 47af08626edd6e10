import { basename } from "node:path";
import { drain } from "../compile/support/statements.ts";
import { returnedEarly } from "../compile/units.ts";
import type { Engine } from "../engine/engine.ts";
import { SourceFile } from "../source/source-file.ts";
import type { ParseResult } from "../syntax/parse-result.ts";
import type { Scope } from "../syntax/scope.ts";
import { blockReadsInput } from "../syntax/walk.ts";
import { printData } from "../table/print.ts";
import type { PipeData } from "../values/streams/pipe-data.ts";
import { collect } from "../values/streams/pipe-data.ts";

export interface Program {
  readonly file: SourceFile;
  /** For its `main`. */
  readonly args: readonly string[];
  readonly input: PipeData;
  readonly noNewline: boolean;
}

/** Runs a script or the code of `-c`: the top level, and then `main` if there is one. Gives false after parse errors. */
export async function runProgram(engine: Engine, { file, args, input, noNewline }: Program): Promise<boolean> {
  const { context } = engine;
  const earlierMain = engine.scope.command("main");
  const parsed = await engine.parseToRun(file);
  if (!reportProblems(engine, parsed)) return false;
  const main = parsed.scope.command("main");
  // The code of `-c` calls only a `main` of its own, so that it can `source` a script to use its commands.
  const isForeign = file.path === undefined && main?.kind === "custom" && main.span.file !== file;
  if (!main || main === earlierMain || isForeign) {
    await printData(context, await engine.run(parsed, { input }), file.span(), { noNewline });
    return true;
  }
  const shared = blockReadsInput(parsed.body.block) ? await collect(input) : undefined;
  const result = await engine.run(parsed, { input: shared ?? null });
  if (returnedEarly(parsed.body)) return true;
  if (file.path === undefined) await drain(context, result);
  else await printData(context, result, file.span(), { noNewline: true });
  const call = parseMainCall(engine, parsed.scope, file, args);
  if (!reportProblems(engine, call)) return false;
  await printData(context, await engine.run(call, { input: shared ?? input }), call.body.span, { noNewline });
  return true;
}

/** Draws the errors and warnings of a parse, and tells whether the code may run. */
export function reportProblems(engine: Engine, { errors, warnings }: ParseResult): boolean {
  for (const problem of [...errors, ...warnings]) engine.report(problem);
  return errors.length === 0;
}

/** `main` goes by the script's name, so that its help and its errors read as the user typed them. */
function parseMainCall(engine: Engine, top: Scope, file: SourceFile, args: readonly string[]): ParseResult {
  const fileName = basename(file.path ?? "main");
  const name =
    /^[A-Za-z][\w.-]*$/.test(fileName) && !/^(?:true|false|null|not|inf|nan|def|extern)$/i.test(fileName)
      ? fileName
      : "main";
  const scope = top.copy();
  for (const known of top.commandNames().filter((other) => /^main(?: |$)/.test(other))) {
    const command = top.command(known);
    const renamed = name + known.slice("main".length);
    if (command) scope.define(renamed, { ...command, name: renamed });
  }
  const text = [name, ...args.map(quoteArgument)].join(" ");
  return { ...engine.parse(new SourceFile("command line", text, { language: "nu" }), { scope }), scope: top };
}

/** Arguments are parsed against the signature, but never as code. */
function quoteArgument(text: string): string {
  const flag = /^--[\w-]+=/.exec(text)?.[0] ?? "";
  const value = text.slice(flag.length);
  const isPlain = !/^$|[\s"'`()[\]{}$;|#]|^(?:[-+*/]|\+\+)?=$|^&&$|>/.test(value);
  return isPlain ? text : `${flag}"${value.replace(/["\\]/g, "\\$&")}"`;
}
