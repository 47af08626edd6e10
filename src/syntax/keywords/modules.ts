import { spanAfter } from "../../source/source-file.ts";
import { types } from "../../values/types.ts";
import type { Expression } from "../ast.ts";
import { parseBlock } from "../expressions/braces.ts";
import { type Imports, parseConstantName, parseImportPattern } from "../modules/imports.ts";
import { findModule, loadModule, parseModule } from "../modules/load.ts";
import { locate } from "../modules/locate.ts";
import { expected, extraArgument, missingArgument, parseError } from "../parse-errors.ts";
import { definition, insideOf, invalid, newBody, type Parser } from "../parser.ts";
import type { Module } from "../scope.ts";
import { helpFrom } from "./command-names.ts";
import type { KeywordCall } from "./keyword.ts";

/** module NAME { … }, and module PATH */
export function parseModuleKeyword(parser: Parser, call: KeywordCall): Expression {
  const { items, span, statement } = call;
  const [first, body, extra] = items;
  if (!first) return parser.invalid(missingArgument("module", spanAfter(span), "module <name> { … }"), span);
  if (extra) return parser.invalid(extraArgument(extra), span);
  if (body && !body.text.startsWith("{")) return parser.invalid(expected("block, closure or record", body), span);
  const name = parseConstantName(parser, first);
  if (typeof name !== "string") return invalid(span);
  const module = body
    ? parser.nested(body, () => parseModule(parser, name, insideOf(body, "}"), undefined))
    : loadModule(parser, name, first);
  if (!module) return invalid(span);
  const { summary, details } = helpFrom(statement?.comments ?? []);
  if (summary) module.description = details ? `${summary}\n\n${details}` : summary;
  parser.scope.top.modules.set(module.name, module);
  const parent = call.command.name === "export module" ? parser.place.module : undefined;
  if (parent?.name === module.name) {
    parser.error(
      parseError("named_as_module", "Can't export module named same as the module.", first, "can't export from module"),
    );
  }
  parent?.submodules.set(module.name, module);
  return definition(span);
}

/** use MODULE MEMBERS… */
export function parseUse(parser: Parser, call: KeywordCall): Expression {
  const { span } = call;
  const [first, ...members] = call.items;
  if (!first) return parser.invalid(missingArgument("module", spanAfter(span), "use <module> (members)"), span);
  let name = parseConstantName(parser, first);
  if (name === null) return definition(span);
  // `use std assert` need not parse the whole library.
  if (
    name === "std" &&
    /^[a-z]+$/.test(members[0]?.text ?? "") &&
    !parser.scope.module(name) &&
    locate(parser, `std/${members[0].text}`)
  ) {
    name = `std/${members.shift()?.text}`;
  }
  const root = name === undefined ? undefined : findModule(parser, name, first);
  if (!root) return invalid(span);
  const imports = parseImportPattern(parser, root, members);
  parser.scope.top.modules.set(root.name, root);
  imports.defineIn(parser.scope.top);
  if (call.command.name === "export use" && parser.place.module) reexport(imports, parser.place.module);
  return { kind: "import", module: root, span, type: types.nothing };
}

function reexport(imports: Imports, module: Module): void {
  for (const [name, command] of imports.commands) {
    if (name === module.name) module.main = command;
    else module.commands.set(name, command);
  }
  for (const [name, constant] of imports.constants) module.constants.set(name, constant);
  for (const [name, submodule] of imports.modules) module.submodules.set(name, submodule);
}

export function parseExportEnv(parser: Parser, { items, span }: KeywordCall): Expression {
  if (items.length === 0) return parser.invalid(missingArgument("block", spanAfter(span), "export-env { … }"), span);
  if (items.length > 1) return parser.invalid(extraArgument(items[1]), span);
  const { module } = parser.place;
  if (!module) {
    return {
      kind: "inline",
      block: parseBlock(parser, items[0]),
      file: undefined,
      span,
      type: types.nothing,
    };
  }
  const body = newBody("script", undefined, items[0]);
  body.block = parser.inBody(body, () => parseBlock(parser, items[0]));
  module.setup.push(body);
  return definition(span);
}

/** hide COMMAND, and hide MODULE MEMBERS */
export function parseHide(parser: Parser, { items, span }: KeywordCall): Expression {
  const [first, ...members] = items;
  if (!first) return parser.invalid(missingArgument("module", spanAfter(span), "hide <name> (members)"), span);
  const name = parseConstantName(parser, first);
  if (typeof name !== "string") return invalid(span);
  const { scope } = parser;
  const module = scope.module(name);
  if (!module && members.length > 0) {
    return parser.invalid(parseError("module_not_found", "Module not found.", first, `module ${name} not found`), span);
  }
  const hidden = module ? [...parseImportPattern(parser, module, members).commands.keys()] : [];
  const alsoHidden = members.length === 0 ? [name] : hidden.map((member) => `${name} ${member}`);
  for (const command of [...hidden, ...alsoHidden]) scope.hide(command);
  return definition(span);
}

export function rejectExport(parser: Parser, { span, head }: KeywordCall): Expression {
  const text = "expected def, const, extern, alias, use or module after this";
  return parser.invalid(parseError("unexpected_keyword", "Unexpected keyword.", head, text), span);
}
