import { resolve } from "node:path";
import { commandType, flagSpellings, helpFlagOf } from "../../runtime/help/command-facts.ts";
import type { Command } from "../../syntax/command.ts";
import { findProgram, searchPath } from "../../system/processes/find-program.ts";
import { matching } from "./matching.ts";
import { entriesOf } from "./paths.ts";
import { type Request, wordSpan } from "./request.ts";
import type { Suggestion } from "./suggestion.ts";

/** The commands that match all the words so far, which may be the start of a name such as `str trim`. */
export function completeCommands({ site, scope, options }: Request): Suggestion[] {
  const lead = site.words.map(({ text }) => `${text} `).join("");
  const start = site.words[0]?.start ?? site.wordStart;
  const names = scope.commandNames().filter((name) => name.startsWith(lead));
  return matching(names, (name) => name.slice(lead.length), site.word, options).map((name) => ({
    value: name,
    start,
    end: site.text.length,
    kind: "command",
    appendsSpace: true,
    // Asking loads a built-in's module, so it is left until the menu shows that page.
    get description() {
      return scope.command(name)?.summary;
    },
    get type() {
      return commandType(scope.command(name) as Command);
    },
  }));
}

export function completePrograms(request: Request): Suggestion[] {
  const { context, scope, site, options } = request;
  if (context.settings.get("completions.external.enable") !== true) return [];
  const limit = Number(context.settings.get("completions.external.max_results"));
  const isForced = site.word.startsWith("^");
  const names = new Set(
    searchPath(context).flatMap((folder) => entriesOf(resolve(context.cwd, folder)).map(({ name }) => name)),
  );
  const found: Suggestion[] = [];
  for (const name of matching(names, (name) => name, site.word.slice(isForced ? 1 : 0), options)) {
    if (found.length >= limit) break;
    if (!findProgram(context, name)) continue;
    const value = isForced || scope.hasCommand(name) ? `^${name}` : name;
    found.push({ ...wordSpan(request), value, kind: "command", type: "external", appendsSpace: true });
  }
  return found;
}

export function completeFlags(request: Request, command: Command): Suggestion[] {
  const spellings = [...command.signature.flags, ...helpFlagOf(command)].flatMap((flag) =>
    flagSpellings(flag).map((value) => ({ value, description: flag.description })),
  );
  return matching(spellings, ({ value }) => value, request.site.word, request.options).map((flag) => ({
    ...wordSpan(request),
    ...flag,
    kind: "flag",
    appendsSpace: true,
  }));
}
