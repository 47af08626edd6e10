import { didYouMean } from "../../../src/diagnostics/suggest.ts";
import {
  type Call,
  defineCommand,
  label,
  option,
  type Rec,
  rest,
  ShellError,
  type Span,
  shellError,
  t,
} from "../../../src/kit.ts";
import { commandHelp } from "../../../src/runtime/help/command-help.ts";
import { joinSpans } from "../../../src/source/source-file.ts";
import type { Command, Example } from "../../../src/syntax/command.ts";
import { aliasRows, externRows, moduleRows } from "../scope/listings.ts";
import { commandRows } from "./command-table.ts";
import { moduleHelp } from "./module-page.ts";
import { searchRows } from "./search.ts";

const WELCOME = `Nerite is a shell whose commands pass records, tables and lists to each other.

  help NAME            explains a command, alias or module
  help commands        lists every command
  help --find WORD     searches their names and descriptions
  help operators       lists the operators

A pipeline reads from left to right:

  ls | where size > 1mb | sort-by modified | last 5
  open orders.csv | group-by customer | columns`;

/** One kind of thing that has help: how to list them, and the page of one. */
interface Topic {
  readonly rows: (call: Call) => Rec[];
  readonly page: (name: string, call: Call) => string | undefined;
  readonly notFound: (name: string, span: Span, suggestion: string | undefined) => ShellError;
}

function commandPage(name: string, call: Call, kind?: Command["kind"]): string | undefined {
  const scope = call.userScope;
  const command = name.startsWith("%") ? scope.builtins.get(name.slice(1)) : scope.command(name);
  if (!command || (kind && command.kind !== kind)) return undefined;
  return commandHelp(command, name.replace(/^%/, ""), scope, call.context);
}

const commands: Topic = {
  rows: commandRows,
  page: commandPage,
  notFound: (_name, span, help) =>
    shellError("command_not_found", "Command not found", span, "command not found", help),
};

const aliases: Topic = {
  rows: aliasRows,
  page: (name, call) => commandPage(name, call, "alias"),
  notFound: (_name, span, help) => shellError("alias_not_found", "Alias not found", span, "alias not found", help),
};

const externs: Topic = { ...commands, rows: externRows };

const modules: Topic = {
  rows: moduleRows,
  page: moduleHelp,
  notFound: (name, span, help) =>
    shellError("module_not_found", `Module '${name}' not found`, span, "module not found", help),
};

const anything: Topic = {
  rows: commandRows,
  page: (name, call) => commandPage(name, call) ?? moduleHelp(name, call),
  notFound(_name, span, help = "`help --find WORD` searches all descriptions.") {
    const labels = [label(span, "did not find anything under this name")];
    return new ShellError("nu::parser::not_found", "Not found.", { labels, help });
  },
};

function defineHelp(name: string, topic: Topic, summary: string, examples: Example[]) {
  return defineCommand({
    name,
    category: "core",
    summary,
    // A name gives a page of text, and no name gives a table.
    io: ["nothing -> any"],
    takes: "nothing",
    args: { rest: rest(t.string, "The name to explain.") },
    flags: { find: option(t.string, "f", "List those whose name or description holds this text.") },
    effects: "none",
    examples,
    run(_input, { rest: words, find }, call) {
      if (find !== undefined) return searchRows(topic.rows(call), find, call.context);
      if (words.length === 0) return topic === anything ? WELCOME : topic.rows(call);
      const wanted = words.join(" ");
      const page = topic.page(wanted, call);
      if (page !== undefined) return page;
      const known = topic.rows(call).map((row) => String(row.get("name")));
      const span = joinSpans(call.restSpan(0), call.restSpan(words.length - 1));
      throw topic.notFound(wanted, span, didYouMean(wanted, known));
    },
  });
}

export const helpCommands = [
  defineHelp("help", anything, "Explain a command, alias or module, or search for one.", [
    { about: "Read about a command", code: "help str trim" },
    { about: "Search by a word", code: "help --find csv | get name" },
  ]),
  defineHelp("help commands", commands, "List the commands, or explain one.", [
    { about: "Look up a category", code: "help commands | where name == every | get 0.category", result: "filters" },
  ]),
  defineHelp("help aliases", aliases, "List the aliases, or explain one.", [
    { about: "Name them", code: "alias top = first 3; help aliases | get name", result: "[top]" },
  ]),
  defineHelp("help externs", externs, "List the externals that have a signature, or explain one.", [
    { about: "Name them", code: "extern make [target?: string]; help externs | get name", result: "[make]" },
  ]),
  defineHelp("help modules", modules, "List the modules, or explain one.", [
    {
      about: "See what a module offers",
      code: "module tea { export def brew [] {} }; help modules tea | lines | get 3",
      result: "'  brew'",
    },
  ]),
];
