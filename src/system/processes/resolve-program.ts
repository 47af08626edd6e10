import { resolve } from "node:path";
import { cantConvert, genericError, missingParameter } from "../../diagnostics/common-errors.ts";
import { ShellError, shellError } from "../../diagnostics/shell-error.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import type { Call } from "../../runtime/call.ts";
import { Closure } from "../../runtime/closure.ts";
import type { Context } from "../../runtime/context.ts";
import { type Span, textOf } from "../../source/source-file.ts";
import { Glob } from "../../values/scalars.ts";
import { type Steps, wait } from "../../values/streams/eventually.ts";
import { describeType } from "../../values/type-of.ts";
import { isList, type Value } from "../../values/value.ts";
import { isDirectory, isWithin, physicalPath, statusOf } from "../file-status.ts";
import { expandGlob, isPattern, relativeNamer, searchBase, spelledPath } from "../glob/expand.ts";
import type { Program } from "./child.ts";
import { childVariables, externalText } from "./child-variables.ts";
import { findProgram } from "./find-program.ts";

/** Works out what a command line runs: finds the program, and expands and spells its arguments. */
export function* resolveProgram(words: readonly Value[], call: Call): Steps<Program> {
  const { context } = call;
  const { cwd } = context;
  // A list in the place of the name holds the first arguments too.
  const leading = isList(words[0]) ? words[0] : words.slice(0, 1);
  if (leading.length === 0) throw missingParameter("no command given", call.head);
  if (!isDirectory(cwd)) {
    const help = "Use `cd` to go to one that exists.";
    throw genericError("$env.PWD points to a non-existent directory", call.head, `$env.PWD = ${cwd}`, help);
  }
  const [path, ...args] = yield* locate(spell(context, leading[0], call.restSpan(0)), call);
  for (const [index, word] of [...leading.slice(1), ...words.slice(1)].entries()) {
    const span = call.restSpan(Math.max(0, index + 2 - leading.length));
    const matches = word instanceof Glob && isPattern(word) ? yield* matchesOf(context, word, span) : [];
    if (matches.length === 0) args.push(spell(context, word, span));
    for (const match of matches) args.push(match);
  }
  const variables = yield* childVariables(context);
  const unfit = variables.find((entry) => entry.includes("\0"));
  if (unfit) throw nulError(`$env.${unfit.split("=")[0]}`, call.head);
  return { path, args, cwd, variables };
}

function spell(context: Context, word: Value, span: Span): string {
  const text = word instanceof Glob ? spelledPath(context, word) : externalText(word);
  if (text?.includes("\0")) throw nulError("This argument", span);
  if (text !== undefined) return text;
  if (word instanceof ShellError) throw word;
  if (!isList(word)) throw cantConvert(describeType(word), "string", span);
  throw shellError(
    "cannot_pass_list_to_external",
    "Lists are not automatically spread when calling external commands",
    span,
    "this is a list",
    `Write \`...${textOf(span).replace(/^\.\.\./, "")}\` to pass each item as an argument, or join them into a string.`,
  );
}

function nulError(subject: string, span: Span): ShellError {
  const help = `${subject} holds a NUL character, which cannot be passed to a program.`;
  return shellError("io::invalid_input", "I/O error", span, "Invalid input parameter", help);
}

/** The files that a bare word matches. A word that is no valid pattern, such as `[`, matches none. */
function* matchesOf(context: Context, word: Glob, span: Span): Steps<string[]> {
  const { cwd } = context;
  let paths: string[];
  try {
    paths = yield* wait(expandGlob(context, word, span, { hidden: true }).collect());
  } catch (error) {
    if (error instanceof ShellError) return [];
    throw error;
  }
  // For the program, `..` leads out of the real directory and not out of a link to it.
  const canClimb = physicalPath(cwd) === cwd;
  const base = searchBase(context, word);
  const nameOf = canClimb || isWithin(base, cwd) ? relativeNamer(cwd, base) : String;
  return paths.map((path) => {
    const shown = nameOf(path);
    // A file's name must not be taken for a flag.
    return shown.startsWith("-") && !word.pattern.startsWith("-") ? `./${shown}` : shown;
  });
}

/** The program's path, and any arguments that must come before the user's. */
function* locate(name: string, call: Call): Steps<string[]> {
  const path = findProgram(call.context, name);
  if (path !== undefined && !/nerite(\.js)?$/.test(path)) return [path];
  const ownPath = call.shell.host.constants().get("current-exe");
  // Going through Node directly works even when `node` is not on the PATH.
  if (typeof ownPath === "string" && (path ?? name) === (path ? ownPath : "nu")) return [process.execPath, ownPath];
  if (path !== undefined) return [path];
  const text = `Command \`${name}\` not found`;
  const help = (yield* adviceOfHook(name, call.context)) ?? adviceFor(name, call);
  throw shellError("external_command", "External command failed", call.restSpan(0), text, help);
}

/** What `$env.config.hooks.command_not_found` says. It is not asked about a program that it misses itself. */
function* adviceOfHook(name: string, outer: Context): Steps<string | undefined> {
  const hook = outer.settings.get("hooks.command_not_found");
  if (!(hook instanceof Closure) || outer.env.get("ENTERED_COMMAND_NOT_FOUND") !== undefined) return undefined;
  const context = outer.fork();
  context.env = context.env.with("ENTERED_COMMAND_NOT_FOUND", true);
  const advice = yield* wait(hook.value(context, null, name));
  return typeof advice === "string" ? advice : undefined;
}

function adviceFor(name: string, call: Call): string {
  const status = name === "" ? undefined : statusOf(resolve(call.context.cwd, name));
  if (status?.isDirectory()) return `\`${name}\` is a directory. Use \`cd\` to enter it.`;
  if (status && status.mode & 0o111 && !name.includes("/")) {
    return `Write \`./${name}\` to run the file in this directory.`;
  }
  if (status) return `\`${name}\` is a file without permission to run. \`^chmod +x\` gives it that.`;
  const names = call.site.scope.commandNames();
  if (names.includes(name)) return `\`${name}\` is a command of the shell and not a program. Call it without \`^\`.`;
  const line = textOf(call.site.span).split(/\s+/, 2).join(" ");
  const suggestion = didYouMean(name, names) ?? didYouMean(line, names);
  return suggestion ?? `\`${name}\` is neither a command of the shell nor a program on the PATH.`;
}
