import { didYouMean } from "../../diagnostics/suggest.ts";
import type { Span } from "../../source/source-file.ts";
import { Rec } from "../../values/record.ts";
import { typeOf } from "../../values/type-of.ts";
import { types } from "../../values/types.ts";
import type { Variable } from "../ast.ts";
import type { Command } from "../command.ts";
import { stringValue } from "../expressions/strings.ts";
import type { Token } from "../lexer.ts";
import { parseError } from "../parse-errors.ts";
import { insideOf, type Parser } from "../parser.ts";
import type { Layer, Module } from "../scope.ts";

/** The names that an import pattern takes from a module. */
export class Imports {
  readonly commands = new Map<string, Command>();
  readonly constants = new Map<string, Variable>();
  readonly modules = new Map<string, Module>();

  /** `use module`: everything, under the module's name. */
  addPrefixed(module: Module, name = module.name): this {
    if (module.main) this.commands.set(name, module.main);
    for (const [key, command] of module.commands) this.commands.set(`${name} ${key}`, command);
    const value = constantsOf(module);
    const variable = name.replace(/[.[({+\-*^%/=!<>&|]/g, "_");
    if (value.size > 0) {
      this.constants.set(variable, {
        name: variable,
        span: module.span,
        kind: "const",
        type: typeOf(value),
        owner: undefined,
        value,
      });
    }
    this.modules.set(name, module);
    return this;
  }

  /** `use module *` */
  addAll(module: Module): this {
    for (const submodule of module.submodules.values()) this.addPrefixed(submodule);
    if (module.main) this.commands.set(module.name, module.main);
    for (const [name, command] of module.commands) this.commands.set(name, command);
    for (const [name, constant] of module.constants) this.constants.set(name, constant);
    return this;
  }

  /** `use module name`. False if the module exports no such thing. */
  addNamed(module: Module, name: string): boolean {
    const command = name === "main" ? module.main : module.commands.get(name);
    const constant = module.constants.get(name);
    const submodule = module.submodules.get(name);
    if (submodule) this.addPrefixed(submodule);
    if (command) this.commands.set(name === "main" ? module.name : name, command);
    if (constant) this.constants.set(name, constant);
    return (command ?? constant ?? submodule) !== undefined;
  }

  defineIn(layer: Layer): void {
    for (const [name, command] of this.commands) layer.commands.set(name, command);
    for (const [name, constant] of this.constants) layer.variables.set(name, constant);
    for (const [name, module] of this.modules) layer.modules.set(name, module);
  }
}

function constantsOf(module: Module): Rec {
  const record = Rec.fromEntries([...module.constants].map(([name, { value }]) => [name, value ?? null]));
  for (const [name, submodule] of module.submodules) {
    const constants = constantsOf(submodule);
    if (constants.size > 0) record.set(name, constants);
  }
  return record;
}

/** What follows the module in `use` and `hide`: submodules, and then a name, a list of names or `*`. */
export function parseImportPattern(parser: Parser, root: Module, items: readonly Token[]): Imports {
  const imports = new Imports();
  let module = root;
  if (items.length === 0) imports.addPrefixed(module);
  for (const [index, item] of items.entries()) {
    const next = items[index + 1];
    const isList = item.text.startsWith("[");
    parser.mark(isList ? "list" : "string", item);
    const name = isList ? "" : stringValue(parser, item);
    const submodule = module.submodules.get(name);
    if (submodule) module = submodule;
    if (submodule && next) continue;
    if (next && (isList || name === "*" || module.commands.has(name) || module.constants.has(name))) {
      parser.error(
        parseError(
          "wrong_import_pattern",
          "Wrong import pattern structure.",
          next,
          "only a submodule can be followed by more names",
        ),
      );
    } else if (submodule) imports.addPrefixed(submodule);
    else if (name === "*") imports.addAll(module);
    else {
      for (const span of isList ? parser.lex(insideOf(item, "]"), { blanks: "\n," }) : [item]) {
        addOrReport(parser, imports, module, span);
      }
    }
    break;
  }
  return imports;
}

function addOrReport(parser: Parser, imports: Imports, module: Module, span: Span): void {
  const name = stringValue(parser, span);
  // What a JavaScript module exports is not known until it is loaded.
  if (imports.addNamed(module, name) || parser.unloaded.size > 0) return;
  const help = didYouMean(name, [...module.commands.keys(), ...module.constants.keys(), ...module.submodules.keys()]);
  parser.error(parseError("export_not_found", "Export not found.", span, `${module.name} does not export this`, help));
}

/** The constant string or null that names a module or a file; undefined after an error. */
export function parseConstantName(parser: Parser, item: Token): string | null | undefined {
  const value = parser.evaluate(parser.value(item, { kind: "oneof", options: [types.string, types.nothing] }));
  if (typeof value === "string" || value === null || value === undefined) return value;
  parser.error(parseError("error", "Can't convert to string.", item, "expected a name or a path"));
  return undefined;
}
