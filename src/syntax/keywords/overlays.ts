import { spanAfter } from "../../source/source-file.ts";
import { types } from "../../values/types.ts";
import { isList } from "../../values/value.ts";
import type { Expression, OverlayAction } from "../ast.ts";
import { Imports, parseConstantName } from "../modules/imports.ts";
import { findModule, loadModule } from "../modules/load.ts";
import { missingAfterKeyword, parseError } from "../parse-errors.ts";
import { definition, invalid, type Parser } from "../parser.ts";
import type { Layer, Module } from "../scope.ts";
import { constantArguments, type KeywordCall } from "./keyword.ts";

function overlayNode(action: OverlayAction, { span }: KeywordCall): Expression {
  return { kind: "overlay", action, span, type: types.nothing };
}

export function parseOverlayNew(parser: Parser, call: KeywordCall): Expression {
  const args = constantArguments(parser, call);
  if (!args) return invalid(call.span);
  const name = String(args.positionals[0].value);
  const isFresh = args.flags.get("reload") === true;
  parser.scope.activate(name, isFresh);
  return overlayNode({ kind: "use", name, setup: undefined, isFresh }, call);
}

/** overlay use MODULE (as NAME) */
export function parseOverlayUse(parser: Parser, call: KeywordCall): Expression {
  const { items, span } = call;
  const asAt = items.findIndex(({ text }, index) => index > 0 && text === "as");
  if (asAt >= 0 && !items[asAt + 1]) return parser.invalid(missingAfterKeyword("as", spanAfter(span)), span);
  const rename = asAt < 0 ? null : parseConstantName(parser, items[asAt + 1]);
  const args = constantArguments(parser, call, asAt < 0 ? items : items.toSpliced(asAt, 2));
  if (!args || rename === undefined) return invalid(span);
  const [{ value, span: at }] = args.positionals;
  if (value === null) return definition(span);
  const { scope } = parser;
  const written = String(value);
  const [prefixed, reload] = [args.flags.get("prefix") === true, args.flags.get("reload") === true];
  const named = scope.overlay(written);
  if (named && rename !== null && rename !== written) {
    const message = `Cannot add overlay as '${rename}' because it already exists under the name '${written}'`;
    return parser.invalid(parseError("cant_add_overlay_help", message, at, "already an overlay"), span);
  }
  const module = named ? named.origin?.module : findModule(parser, written, at);
  if (!named && !module) return invalid(span);
  const name = named?.name ?? rename ?? module?.name ?? written;
  const known = scope.overlay(name);
  if (known?.origin && known.origin.prefixed !== prefixed) {
    const text = `already exists ${prefixed ? "without" : "with"} a prefix`;
    return parser.invalid(parseError("overlay_prefix_mismatch", "Overlay prefix mismatch.", at, text), span);
  }
  const layer = scope.activate(name, false);
  const path = reload ? module?.file?.path?.replace(/\/mod\.nu$/, "") : undefined;
  const source = path === undefined ? module : loadModule(parser, path, at);
  const isNew = source !== undefined && (reload || !isSameModule(layer.origin?.module, source));
  if (isNew) fill(layer, source, prefixed);
  return overlayNode({ kind: "use", name, setup: isNew ? source : undefined, isFresh: false }, call);
}

function isSameModule(known: Module | undefined, module: Module): boolean {
  return (
    known === module ||
    (module.file !== undefined && known?.file?.path === module.file.path && known?.file?.text === module.file.text)
  );
}

function fill(layer: Layer, module: Module, prefixed: boolean): void {
  layer.origin = { module, prefixed };
  (prefixed ? new Imports().addPrefixed(module, layer.name) : new Imports().addAll(module)).defineIn(layer);
}

export function parseOverlayHide(parser: Parser, call: KeywordCall): Expression {
  const args = constantArguments(parser, call);
  if (!args) return invalid(call.span);
  const { scope } = parser;
  const active = scope.overlayNames();
  const name = String(args.positionals[0]?.value ?? active.at(-1));
  const at = args.positionals[0]?.span ?? call.span;
  if (name === "zero") {
    return parser.invalid(
      parseError("cant_hide_default_overlay", "Cannot hide default overlay.", at, "'zero' is always there"),
      call.span,
    );
  }
  if (!active.includes(name)) {
    return parser.invalid(
      parseError("active_overlay_not_found", "Active overlay not found.", at, "not an active overlay"),
      call.span,
    );
  }
  const layer = scope.deactivate(name);
  if (args.flags.get("keep-custom") === true) keepCustom(layer, scope.top);
  const kept = args.flags.get("keep-env");
  return overlayNode({ kind: "hide", name, keptEnv: isList(kept) ? kept.map(String) : [] }, call);
}

/** Moves down what was defined in an overlay after its module filled it. */
function keepCustom(hidden: Layer, below: Layer): void {
  const fromModule = new Set(hidden.origin ? new Imports().addAll(hidden.origin.module).commands.values() : []);
  for (const [name, command] of hidden.commands) {
    if (!fromModule.has(command)) below.commands.set(name, command);
  }
}
