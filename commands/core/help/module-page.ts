import type { Call } from "../../../src/kit.ts";
import { HelpWriter, paragraphs } from "../../../src/runtime/help/help-writer.ts";
import type { Command } from "../../../src/syntax/command.ts";
import { byName, exportsOf, visibleCommands } from "../scope/listings.ts";

export function moduleHelp(name: string, call: Call): string | undefined {
  const module = call.userScope.module(name);
  if (!module) return undefined;
  const writer = new HelpWriter(call.userScope, call.context);
  const namesHere = new Map(visibleCommands(call).map(([name, command]) => [command, name]));
  const spell = ([exported, command]: readonly [string, Command]) => {
    const here = namesHere.get(command) ?? exported;
    return here === exported ? exported : `${exported} (${here})`;
  };
  const exported = byName(exportsOf(module));
  const list = (title: string, wantsAliases: boolean) => {
    const names = exported.filter(([, command]) => (command.kind === "alias") === wantsAliases).map(spell);
    return exported.length === 0 ? "" : `${writer.title(title)}:\n  ${names.join(", ")}`;
  };
  const heading = `${writer.title("Module")}: ${writer.name(name)}`;
  const ending = `This module ${module.setup.length > 0 ? "exports" : "does not export"} environment.`;
  return (
    paragraphs(module.description, heading, list("Exported commands", false), list("Exported aliases", true)) + ending
  );
}
