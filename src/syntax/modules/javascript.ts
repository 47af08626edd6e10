import { basename, extname } from "node:path";
import type { Span } from "../../source/source-file.ts";
import type { Parser } from "../parser.ts";
import type { Module } from "../scope.ts";

export function isJavaScript(path: string): boolean {
  return /\.[cm]?[jt]s$/.test(path);
}

/** Loading one runs its code, which the parser never does. It notes the need, and goes on without the commands. */
export function javaScriptModule(parser: Parser, path: string, span: Span): Module {
  const loaded = parser.options.javaScriptModules.get(path);
  if (!loaded) parser.unloaded.set(path, span);
  const name = basename(path, extname(path));
  const commands = new Map(loaded?.map((command) => [command.name, command]));
  const main = commands.get("main") ?? commands.get(name);
  if (main) commands.delete(main.name);
  const empty = { description: "", constants: new Map(), submodules: new Map(), setup: [] };
  return { name, span, file: undefined, main, commands, ...empty };
}
