import { basename, dirname, extname, join } from "node:path";
import { didYouMean } from "../../diagnostics/suggest.ts";
import type { SourceFile, Span } from "../../source/source-file.ts";
import { types } from "../../values/types.ts";
import { helpFrom } from "../keywords/command-names.ts";
import type { Token } from "../lexer.ts";
import { parseError } from "../parse-errors.ts";
import { LIBRARY_ROOT } from "../parse-result.ts";
import { newBody, type Parser } from "../parser.ts";
import type { Module } from "../scope.ts";
import { isJavaScript, javaScriptModule } from "./javascript.ts";
import { locate, withinFile } from "./locate.ts";

/** The module that a name or a path stands for; undefined, with an error reported, if there is none. */
export function findModule(parser: Parser, written: string, span: Span): Module | undefined {
  return parser.scope.module(written) ?? loadModule(parser, written, span);
}

export function loadModule(parser: Parser, written: string, span: Span): Module | undefined {
  const { files, standardModules } = parser.options;
  const found = locate(parser, written);
  const isFolder = found !== undefined && files.kindOf(found) === "directory";
  const path = isFolder ? join(found, "mod.nu") : found;
  if (path !== undefined && isJavaScript(path)) return javaScriptModule(parser, path, span);
  const isStandard = path?.startsWith(LIBRARY_ROOT) === true;
  const cache = isStandard ? standardModules : parser.modules;
  const known = path === undefined ? undefined : cache.get(path);
  const name = moduleName(found ?? written, isFolder, isStandard);
  if (known?.name === name) return known;
  const file = path === undefined ? undefined : files.read(path);
  if (path === undefined || !file) {
    parser.error(isFolder ? missingModNu(span) : notFound(parser, written, span));
    return undefined;
  }
  const scope = isStandard ? parser.options.baseScope : parser.scope;
  const errors = parser.errors.length;
  const module = withinFile(parser, file, span, () =>
    parser.within({ scope }, () => parseModule(parser, name, file.span(), file)),
  );
  if (module && (!isStandard || parser.errors.length === errors)) cache.set(path, module);
  return module;
}

/** As in the reference, a mod.nu that is named outright is the module `mod`. */
function moduleName(path: string, isFolder: boolean, isStandard: boolean): string {
  if (isFolder) return basename(path);
  return isStandard && basename(path) === "mod.nu" ? basename(dirname(path)) : basename(path, extname(path));
}

export function parseModule(parser: Parser, name: string, span: Span, file: SourceFile | undefined): Module {
  const tokens = parser.lex(span, { keepComments: true });
  const exports = { commands: new Map(), constants: new Map(), submodules: new Map(), setup: [], main: undefined };
  const module: Module = { name, span, file, description: leadingComments(tokens), ...exports };
  parser.inBody(newBody("script", undefined, span), () => parser.grammar.block(parser, tokens, span, types.any), {
    module,
  });
  return module;
}

/** The comments at the top of a module describe it, if a blank line parts them from what follows. */
function leadingComments(tokens: readonly Token[]): string {
  const comments: Token[] = [];
  let at = tokens.findIndex(({ kind }) => kind !== "newline");
  for (; tokens[at]?.kind === "comment"; at += 2) comments.push(tokens[at]);
  if (tokens[at] && tokens[at].kind !== "newline") return "";
  const { summary, details } = helpFrom(comments);
  return details ? `${summary}\n\n${details}` : summary;
}

function missingModNu(span: Span) {
  const help = "A folder is a module when it holds a file called mod.nu.";
  return parseError(
    "module_missing_mod_nu_file",
    "Missing mod.nu file.",
    span,
    "module folder is missing a mod.nu file",
    help,
  );
}

function notFound(parser: Parser, written: string, span: Span) {
  const withExtension = locate(parser, `${written}.nu`) && `Did you mean \`${written}.nu\`?`;
  const help =
    withExtension ??
    didYouMean(written, parser.scope.modules().keys()) ??
    "A module is looked for beside the current file, and then in $NU_LIB_DIRS.";
  return parseError("module_not_found", "Module not found.", span, `module ${written} not found`, help);
}
