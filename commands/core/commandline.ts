import {
  defineCommand,
  invalidValue,
  missingParameter,
  option,
  optional,
  Rec,
  required,
  t,
  toggle,
} from "../../src/kit.ts";
import { complete, completeAsPath } from "../../src/repl/completion/complete.ts";
import type { Surroundings } from "../../src/repl/completion/request.ts";
import type { Suggestion } from "../../src/repl/completion/suggestion.ts";
import { sessionOf } from "../../src/repl/session.ts";
import { visibleCharacters } from "../../src/terminal/width.ts";

const commandline = defineCommand({
  name: "commandline",
  category: "core",
  summary: "Give the text at the prompt, for a keybinding or a hook.",
  io: ["nothing -> string"],
  takes: "nothing",
  effects: "none",
  examples: [{ about: "Read back what was put there", code: 'commandline edit "ls"; commandline', result: "ls" }],
  run: (_input, _args, call) => sessionOf(call.shell).buffer.text,
});

const edit = defineCommand({
  name: "commandline edit",
  category: "core",
  summary: "Change the text at the prompt. From an entry, it fills in the next prompt.",
  io: ["nothing -> nothing"],
  takes: "nothing",
  args: { str: required(t.string, "The new text.") },
  flags: {
    append: toggle("a", "Put it after what is there."),
    insert: toggle("i", "Put it at the cursor."),
    replace: toggle("r", "Put it in place of what is there, as happens without a flag."),
    accept: toggle("A", "Run the result without waiting for Enter."),
  },
  examples: [
    {
      about: "Add a stage to the entry",
      code: 'commandline edit "ls"; commandline edit --append " | length"; commandline',
      result: '"ls | length"',
    },
  ],
  run(_input, { str, append, insert, accept }, call) {
    const session = sessionOf(call.shell);
    const { buffer } = session;
    const { text, cursor } = buffer;
    if (append) buffer.replace(text.length, text.length, str);
    else if (insert) buffer.insert(str);
    else buffer.replaceAll(str);
    if (append) buffer.moveTo(cursor);
    session.submitsAtOnce = accept;
    session.redraw();
    return null;
  },
});

const getCursor = defineCommand({
  name: "commandline get-cursor",
  category: "core",
  summary: "Count the characters before the cursor at the prompt.",
  io: ["nothing -> int"],
  takes: "nothing",
  effects: "none",
  examples: [
    { about: "New text leaves it at the end", code: "commandline edit café; commandline get-cursor", result: "4" },
  ],
  run(_input, _args, call) {
    const { text, cursor } = sessionOf(call.shell).buffer;
    return visibleCharacters(text.slice(0, cursor)).length;
  },
});

const setCursor = defineCommand({
  name: "commandline set-cursor",
  category: "core",
  summary: "Move the cursor at the prompt.",
  io: ["nothing -> nothing"],
  takes: "nothing",
  args: { pos: optional(t.int, "How many characters are to be before it.") },
  flags: { end: toggle("e", "Move it past the last character.") },
  examples: [
    {
      about: "Insert at the start",
      code: 'commandline edit "make"; commandline set-cursor 0; commandline edit --insert "sudo "; commandline',
      result: '"sudo make"',
    },
  ],
  run(_input, { pos, end }, call) {
    if (pos === undefined && !end) throw missingParameter("a position, or --end", call.head);
    const session = sessionOf(call.shell);
    const before = visibleCharacters(session.buffer.text).slice(0, pos === undefined ? undefined : Math.max(0, pos));
    session.buffer.moveTo(before.join("").length);
    session.redraw();
    return null;
  },
});

const setPrompt = defineCommand({
  name: "commandline set-prompt",
  category: "core",
  summary: "Change parts of the prompt that is on the screen, until the next one is drawn.",
  details: "A background job can use it to fill in what is slow to find out, while typing goes on.",
  io: ["nothing -> nothing", "string -> nothing"],
  takes: "value",
  args: { prompt: optional(t.string, "The left prompt, if it is not the input.") },
  flags: {
    right: option(t.string, "r", "The right prompt."),
    indicator: option(t.string, "i", "What follows the prompt with Emacs keys."),
    viInsert: option(t.string, null, "What follows the prompt in vi's insert mode."),
    viNormal: option(t.string, null, "What follows the prompt in vi's normal mode."),
    multiline: option(t.string, "m", "What starts each further line of an entry."),
  },
  examples: [
    {
      about: "Count the files without holding up the prompt",
      code: 'job spawn { commandline set-prompt --right $"(glob **/* | length) files" }',
    },
  ],
  run(input, { prompt, right, indicator, viInsert, viNormal, multiline }, call) {
    const session = sessionOf(call.shell);
    const left = prompt ?? (typeof input === "string" ? input : undefined);
    const parts = { left, right, emacs: indicator, vi_insert: viInsert, vi_normal: viNormal, continuation: multiline };
    const given = Object.entries(parts).filter(([, text]) => text !== undefined);
    Object.assign(session.promptChanges, Object.fromEntries(given));
    session.redraw();
    return null;
  },
});

const completeText = defineCommand({
  name: "commandline complete",
  category: "core",
  summary: "Give what Tab would offer at the end of some text, or at the prompt's cursor.",
  io: ["nothing -> oneof<list<string>, list<record>>", "string -> oneof<list<string>, list<record>>"],
  takes: "value",
  flags: {
    detailed: toggle("d", "Give records with spans and descriptions, as a completer may return."),
    type: option(t.string, null, 'Take the whole text as a "path", a "directory" or a "glob".'),
  },
  examples: [
    { about: "Finish a command", code: '"str tri" | commandline complete', result: '["str trim"]' },
    {
      about: "Ask for the columns of some data",
      code: '"[[city people]; [Oslo 7]] | get p" | commandline complete',
      result: "[people]",
    },
  ],
  async run(input, { detailed, type }, call) {
    if (type !== undefined && !["path", "directory", "glob"].includes(type)) {
      throw invalidValue('"directory", "path" or "glob"', type, call.spans.type);
    }
    const { context, site } = call;
    const { buffer } = sessionOf(call.shell);
    const text = typeof input === "string" ? input : buffer.text.slice(0, buffer.cursor);
    const surroundings: Surroundings = { context, scope: site.scope, runCompleter: (work) => work(context.fork()) };
    const suggestions =
      type === undefined
        ? await complete(surroundings, text)
        : completeAsPath(surroundings, text, type === "directory" ? type : "any");
    return suggestions.map((suggestion) => (detailed ? toRecord(suggestion, text) : suggestion.value));
  },
});

function toRecord({ value, start, end, description, kind, type }: Suggestion, text: string): Rec {
  const bytes = (offset: number) => Buffer.byteLength(text.slice(0, offset));
  return Rec.of({
    value,
    span: Rec.of({ start: bytes(start), end: bytes(end) }),
    description,
    kind,
    type: type ?? null,
  });
}

export const family = [commandline, edit, getCursor, setCursor, setPrompt, completeText];
