import { type Call, Rec } from "../../../src/kit.ts";
import { aliasSummary, aliasTarget } from "../../../src/runtime/help/command-help.ts";
import { textOf } from "../../../src/source/source-file.ts";
import type { Command } from "../../../src/syntax/command.ts";
import type { Module } from "../../../src/syntax/scope.ts";
import { typeName } from "../../../src/values/types.ts";
import { idOf } from "./ids.ts";

export function byName<T>(entries: Iterable<readonly [string, T]>): (readonly [string, T])[] {
  return [...entries].sort(([left], [right]) => (left < right ? -1 : Number(left > right)));
}

/** Every command that can be called from here, under the name that it has here. */
export function visibleCommands({ userScope: scope }: Call): (readonly [string, Command])[] {
  return scope
    .commandNames()
    .sort()
    .flatMap((name) => {
      const command = scope.command(name);
      return command ? [[name, command] as const] : [];
    });
}

export function categoryOf({ kind, category }: Command): string {
  return kind !== "builtin" && category === "default" ? "" : category;
}

export function aliasRows(call: Call): Rec[] {
  return visibleCommands(call).flatMap(([name, alias]) => {
    if (alias.kind !== "alias") return [];
    const target = aliasTarget(alias);
    return Rec.of({
      name,
      expansion: textOf(alias.expansionSpan),
      description: aliasSummary(alias),
      decl_id: idOf(call.shell, "declaration", alias),
      aliased_decl_id: target ? idOf(call.shell, "declaration", target) : null,
    });
  });
}

export function externRows(call: Call): Rec[] {
  return visibleCommands(call)
    .filter(([, command]) => command.kind === "extern")
    .map(([name, command]) =>
      Rec.of({ name, description: command.summary, decl_id: idOf(call.shell, "declaration", command) }),
    );
}

export function moduleRows(call: Call): Rec[] {
  return byName(call.userScope.modules()).map(([name, module]) => moduleRow(name, module, call));
}

/** A module's exports, with its `main` under the module's own name. */
export function exportsOf(module: Module): (readonly [string, Command])[] {
  return [...module.commands, ...(module.main ? [[module.name, module.main] as const] : [])];
}

function moduleRow(name: string, module: Module, call: Call): Rec {
  const { shell } = call;
  const exported = (...kinds: Command["kind"][]) =>
    exportsOf(module)
      .filter(([, command]) => kinds.includes(command.kind))
      .map(([name, command]) => Rec.of({ name, decl_id: idOf(shell, "declaration", command) }));
  const [description, ...details] = module.description.split("\n\n");
  return Rec.of({
    name,
    commands: exported("custom", "builtin"),
    aliases: exported("alias"),
    externs: exported("extern"),
    submodules: [...module.submodules].map(([name, submodule]) => moduleRow(name, submodule, call)),
    constants: [...module.constants].map(([name, constant]) =>
      Rec.of({ name, type: typeName(constant.type), var_id: idOf(shell, "variable", constant) }),
    ),
    has_env_block: module.setup.length > 0,
    description,
    extra_description: details.join("\n\n"),
    module_id: idOf(shell, "module", module),
    file: module.file?.path ?? module.file?.name ?? "unknown",
  });
}
