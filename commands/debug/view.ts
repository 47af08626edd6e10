import { didYouMean } from "../../src/diagnostics/suggest.ts";
import {
  type Call,
  Closure,
  defineCommand,
  defineGroup,
  genericError,
  type PipeData,
  Rec,
  required,
  type Span,
  t,
  withMetadata,
} from "../../src/kit.ts";
import { textOf } from "../../src/source/source-file.ts";
import { definitionText } from "./definition-text.ts";
import { loadedBlocks } from "./view-blocks.ts";

export const view = defineGroup("view", "debug", "Commands that show the code that the shell has loaded.");

export const viewSource = defineCommand({
  name: "view source",
  category: "debug",
  summary: "Show the code of a closure, custom command, alias or module.",
  io: ["nothing -> string"],
  takes: "nothing",
  args: { item: required(t.any, "A closure, the name of a definition, or an id from `view blocks`.") },
  effects: "none",
  examples: [
    { about: "Show a closure", code: "let twice = {|n| $n * 2 }; view source $twice", result: "'{|n| $n * 2 }'" },
    {
      about: "Show a command",
      code: "def greet [who] { $who }; view source greet",
      result: "'def greet [ who: any ] { $who }'",
    },
  ],
  run(_input, { item }, call) {
    if (item instanceof Closure) return asScript(textOf(item.span), item.span);
    if (typeof item === "string") return sourceNamed(item, call);
    if (typeof item === "number") return blockNumbered(item, call);
    throw genericError("Cannot view value", call.spans.item, "expected a closure, a name or a block's id");
  },
});

export const viewSpan = defineCommand({
  name: "view span",
  category: "debug",
  summary: "Show the code between two offsets, such as `metadata` gives.",
  io: ["nothing -> string"],
  takes: "nothing",
  args: { start: required(t.int, "The first byte."), end: required(t.int, "The byte after the last.") },
  effects: "none",
  examples: [
    {
      about: "Read a literal as it was typed",
      code: "let at = (metadata 1_000).span; view span $at.start $at.end",
      result: "'1_000'",
    },
  ],
  run(_input, { start, end }, call) {
    if (start > end) throw genericError("Invalid span", call.spans.start, "the start lies after the end");
    const span = call.shell.sources.fromBytes({ start, end });
    if (!span) throw genericError("Cannot view span", call.head, "no loaded code lies between these offsets");
    return asScript(textOf(span));
  },
});

export const viewFiles = defineCommand({
  name: "view files",
  category: "debug",
  summary: "List the loaded sources, with the offsets that spans give them.",
  io: ["nothing -> table<filename: string, start: int, end: int, size: int>"],
  takes: "nothing",
  effects: "none",
  examples: [{ about: "See what is known of each", code: "view files | columns", result: "[filename start end size]" }],
  run(_input, _args, call) {
    const { sources } = call.shell;
    sources.add(call.head.file);
    return sources.files.map(({ file, start, end }) => Rec.of({ filename: file.name, start, end, size: end - start }));
  },
});

function sourceNamed(name: string, call: Call): PipeData {
  const { scope } = call.site;
  const command = scope.command(name);
  if (command?.kind === "alias") return asScript(textOf(command.expansionSpan), command.span);
  if (command?.kind === "custom") return asScript(definitionText(name, command, call), command.span);
  if (command) {
    const help = `\`help ${name}\` describes it.`;
    throw genericError("Cannot view string decl value", call.spans.item, "this command has no code to show", help);
  }
  const module = scope.module(name);
  if (module) return asScript(textOf(module.span), module.span);
  const suggestion = didYouMean(name, [...scope.commandNames(), ...scope.modules().keys()]);
  throw genericError("Cannot view string value", call.spans.item, "nothing has this name", suggestion);
}

function blockNumbered(id: number, call: Call): PipeData {
  const span = loadedBlocks(call)[id];
  if (span) return asScript(textOf(span), span);
  throw genericError(`Block Id ${id} does not exist`, call.spans.item, "no block has this id", "See `view blocks`.");
}

function asScript(text: string, origin?: Span): PipeData {
  return withMetadata(text, Rec.of({ source: origin?.file.path, content_type: "application/x-nuscript" }));
}
