import { textOf } from "../../source/source-file.ts";
import type { Command, Flag, Parameter } from "../../syntax/command.ts";
import { lex } from "../../syntax/lexer.ts";
import { hasShape } from "../../syntax/shape.ts";
import { completeColumns, completeVariable } from "./columns.ts";
import { completeCommands, completeFlags, completePrograms } from "./commands.ts";
import { completeParameter, completeWholeCall } from "./custom.ts";
import { matchOptionsOf } from "./matching.ts";
import { completePaths } from "./paths.ts";
import { scopeAtCursor } from "./probe.ts";
import type { Request, Surroundings } from "./request.ts";
import { siteAt } from "./site.ts";
import type { Suggestion } from "./suggestion.ts";

/** Commands that name columns with strings instead of cell paths. */
const TAKES_COLUMN_NAMES = /^(compact|default|flatten|histogram|join|move|rename|sort-by|group-by|uniq-by)$/;
const TAKES_COMMAND_NAME = /^(help|which|hide|view source)$/;
const LONGEST_NAME = 5;

/** What could follow, or finish the last word of, an entry that ends at the cursor. */
export async function complete(surroundings: Surroundings, text: string): Promise<Suggestion[]> {
  const site = siteAt(text);
  if (!site) return [];
  const { context } = surroundings;
  const scope = scopeAtCursor(context, surroundings.scope, site);
  const request = { ...surroundings, scope, site, options: matchOptionsOf(context.settings) };
  const variables = await completeVariable(request);
  if (variables) return variables;
  if (!site.levels[site.levels.length - 1].isCode) return completePaths(request);
  if (site.words.length > 0) return [...completeCommands(request), ...(await completeArgument(request))];
  if (/^[.~`"']|\//.test(site.word)) return completePaths(request);
  return [...completeCommands(request), ...(site.word === "" ? [] : completePrograms(request))];
}

/** Completes a whole text as one path. */
export function completeAsPath(surroundings: Surroundings, text: string, wanted: "any" | "directory"): Suggestion[] {
  const site = { text, levels: [], words: [], word: text, wordStart: 0 };
  return completePaths({ ...surroundings, site, options: matchOptionsOf(surroundings.context.settings) }, wanted);
}

async function completeArgument(request: Request): Promise<Suggestion[]> {
  const { site } = request;
  const { command, name, args } = resolveCall(request);
  const words = [name, ...args, site.word];
  if (!command) return (await completeWholeCall(request, "external", words)) ?? completePaths(request);
  const joined = /^(--[\w-]+)=(.*)$/s.exec(site.word);
  const isFlag = site.word.startsWith("-") && !joined;
  const own = joined ? forWord(request, joined[2]) : request;
  const slot = isFlag ? undefined : slotAfter(command, joined ? [...args, joined[1]] : args);
  const chosen = slot?.completer && (await completeParameter(own, slot.completer));
  if (chosen) return chosen;
  const flags = isFlag ? completeFlags(request, command) : [];
  const completer = command.kind === "builtin" ? undefined : command.completer;
  const offered = completer && (await completeWholeCall(request, completer, words));
  if (offered || isFlag) return [...flags, ...(offered ?? [])];
  return completeValue(own, command, slot, args);
}

async function completeValue(
  request: Request,
  command: Command,
  slot: Parameter | Flag | undefined,
  args: readonly string[],
): Promise<Suggestion[]> {
  const { site } = request;
  const takes = (kind: Parameters<typeof hasShape>[1]) => slot?.shape !== undefined && hasShape(slot.shape, kind);
  if (TAKES_COMMAND_NAME.test(command.name)) return completeCommands({ ...request, site: { ...site, words: [] } });
  if (command.signature.required.some(({ shape }) => hasShape(shape, "condition"))) {
    return /^(and|or|xor|not)$/.test(args.at(-1) ?? "and") ? completeColumns(request) : [];
  }
  if (takes("cell-path") || TAKES_COLUMN_NAMES.test(command.name)) return completeColumns(request);
  if (takes("directory")) return completePaths(request, "directory");
  const mayBePath = (["any", "string", "path", "glob", "external_arg", "custom"] as const).some(takes);
  return mayBePath || command.kind === "extern" ? completePaths(request) : [];
}

/** The command that the words name, through any aliases, and its arguments so far. */
function resolveCall({ site, scope }: Request): { command: Command | undefined; name: string; args: string[] } {
  const texts = site.words.map(({ text }) => text);
  const followed = new Set<Command>();
  for (let length = Math.min(texts.length, LONGEST_NAME); length > 0; length--) {
    const name = texts.slice(0, length).join(" ");
    const command = scope.command(name);
    if (!command) continue;
    if (command.kind !== "alias") return { command, name, args: texts.slice(length) };
    if (followed.has(command)) {
      // An alias may have the name of the command that it stands for.
      const shadowed = command.expansion.kind === "external" ? undefined : command.expansion.command;
      return { command: shadowed, name, args: texts.slice(length) };
    }
    followed.add(command);
    texts.splice(0, length, ...lex(command.expansionSpan).map(textOf));
    length = Math.min(texts.length, LONGEST_NAME) + 1;
  }
  return { command: undefined, name: texts[0].replace(/^\^/, ""), args: texts.slice(1) };
}

/** The parameter, or the flag, that the next argument is for. */
function slotAfter({ signature }: Command, args: readonly string[]): Parameter | Flag | undefined {
  let waiting: Flag | undefined;
  let position = 0;
  for (const arg of args) {
    if (waiting) {
      waiting = undefined;
    } else if (/^--?[a-z]/i.test(arg)) {
      const isNamed = ({ name, short }: Flag) => (arg.startsWith("--") ? arg === `--${name}` : arg.at(-1) === short);
      waiting = signature.flags.find((flag) => flag.shape && isNamed(flag));
    } else {
      position++;
    }
  }
  return waiting ?? [...signature.required, ...signature.optional][position] ?? signature.rest;
}

function forWord(request: Request, word: string): Request {
  return { ...request, site: { ...request.site, word, wordStart: request.site.text.length - word.length } };
}
