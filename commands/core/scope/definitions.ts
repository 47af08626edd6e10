import { type Call, defineCommand, defineGroup, Filesize, isList, Rec, type Value } from "../../../src/kit.ts";
import type { Variable } from "../../../src/syntax/ast.ts";
import type { Example } from "../../../src/syntax/command.ts";
import { typeName } from "../../../src/values/types.ts";
import { idOf } from "./ids.ts";
import { aliasRows, byName, externRows, moduleRows } from "./listings.ts";

/** What Nushell's values take before their contents, which `mem_size` follows. */
const BYTES_PER_VALUE = 48;

function defineListing(name: string, summary: string, example: Example, list: (call: Call) => Value, details = "") {
  return defineCommand({
    name: `scope ${name}`,
    category: "core",
    summary,
    details,
    io: ["nothing -> any"],
    takes: "nothing",
    effects: "none",
    examples: [example],
    run: (_input, _args, call) => list(call),
  });
}

export const scope = defineGroup("scope", "core", "Commands that list what is defined at this point of a program.");

export const listings = [
  defineListing(
    "aliases",
    "List the aliases that are visible here.",
    {
      about: "See what an alias stands for",
      code: "alias top = first 3; scope aliases | get expansion",
      result: "['first 3']",
    },
    aliasRows,
  ),
  defineListing(
    "externs",
    "List the external commands that have been given a signature.",
    { about: "Name them", code: "extern make [target?: string]; scope externs | get name", result: "[make]" },
    externRows,
  ),
  defineListing(
    "modules",
    "List the modules that are visible here, with their exports.",
    {
      about: "See what a module exports",
      code: "module tea { export def brew [] {} }; scope modules | where name == tea | get 0.commands.name",
      result: "[brew]",
    },
    moduleRows,
  ),
  defineListing(
    "variables",
    "List the variables and constants that are visible here.",
    {
      about: "Look one up by name",
      code: "let cups = 2; scope variables | where name == '$cups' | get 0.value",
      result: "2",
    },
    variableRows,
    "`mem_size` is an estimate in bytes.",
  ),
  defineListing(
    "engine-stats",
    "Count the source text and the definitions that the shell holds.",
    { about: "See how much code is loaded", code: "(scope engine-stats).source_bytes > 0", result: "true" },
    engineStats,
  ),
];

function variableRows(call: Call): Rec[] {
  const contentOf = (variable: Variable) => call.site.locals?.get(variable) ?? variable.value ?? null;
  return byName(call.site.scope.variables())
    .filter(([name]) => !["nu", "env", "in", "ans"].includes(name))
    .map(([name, variable]) =>
      Rec.of({
        name: `$${name}`,
        type: typeName(variable.type),
        value: contentOf(variable),
        is_const: variable.kind === "const",
        var_id: idOf(call.shell, "variable", variable),
        mem_size: estimateSize(contentOf(variable)),
      }),
    );
}

function estimateSize(value: Value): number {
  if (typeof value === "string" || value instanceof Uint8Array) return BYTES_PER_VALUE + Buffer.byteLength(value);
  if (value instanceof Rec) return estimateSize(value.cells) + Buffer.byteLength(value.names.join(""));
  return isList(value)
    ? value.reduce<number>((sum, item) => sum + estimateSize(item), BYTES_PER_VALUE)
    : BYTES_PER_VALUE;
}

function engineStats({ site: { scope }, shell, context }: Call): Rec {
  const names = scope.commandNames();
  const ans = scope.variable("ans")?.value ?? null;
  return Rec.of({
    source_bytes: shell.sources.files.reduce((sum, { start, end }) => sum + end - start, 0),
    num_vars: scope.variables().size,
    num_decls: names.length,
    num_blocks: names.filter((name) => scope.command(name)?.kind === "custom").length,
    num_modules: scope.modules().size,
    num_env_vars: context.env.variables.size,
    last_result: Rec.of({
      name: "$ans",
      size_limit: context.settings.get("max_last_result_size"),
      memory_size: new Filesize(ans === null ? 0 : estimateSize(ans)),
      truncated: false,
      has_metadata: false,
    }),
  });
}
