import { defineCommand, genericError, invalidValue, option, Rec, t, toggle } from "../../../src/kit.ts";
import type { Key, Modifiers, TerminalEvent } from "../../../src/repl/terminal/events.ts";
import {
  BRACKETED_PASTE,
  FOCUS_REPORTS,
  KITTY_KEYS,
  MOUSE_REPORTS,
  type Mode,
  type Terminal,
} from "../../../src/repl/terminal/terminal.ts";
import { interruption, terminalFor } from "./keyboard.ts";

const MODES_FOR_TYPE = new Map<string, readonly Mode[]>([
  ["focus", [FOCUS_REPORTS]],
  ["key", []],
  ["mouse", [MOUSE_REPORTS]],
  ["paste", [BRACKETED_PASTE]],
  ["resize", []],
]);
const MODIFIER_BITS = { shift: 1, control: 2, alt: 4 } as const;

export const inputListen = defineCommand({
  name: "input listen",
  category: "platform",
  summary: "Wait for one key, click, paste, resize or change of focus, and describe it.",
  details: [
    "The record's `type` says which it was. A key has `key_type` (char, f or other), `code` and `modifiers`;",
    "the mouse has `col`, `row`, `kind` and `modifiers`; a paste has `content`; a resize has `col` and `row`;",
    "and a change of focus has `event`.",
  ].join("\n"),
  keywords: ["keypress", "event"],
  io: ["nothing -> record"],
  takes: "nothing",
  flags: {
    types: option(t.list(t.string), "t", "Which to wait for, among focus, key, mouse, paste and resize."),
    raw: toggle("r", "Also give the character's number and the modifiers' bits."),
    timeout: option(t.duration, "o", "Fail if nothing has happened by then."),
  },
  examples: [{ about: "Find out which key is pressed next", code: "input listen --types [key] | get code" }],
  async run(_input, { types = [...MODES_FOR_TYPE.keys()], raw, timeout }, call) {
    const modes = types.flatMap((type) => {
      const needed = MODES_FOR_TYPE.get(type);
      if (!needed) throw invalidValue("focus, key, mouse, paste or resize", type, call.spans.types);
      return needed;
    });
    if (call.context.settings.get("use_kitty_protocol") === true) modes.push(KITTY_KEYS);
    const terminal = terminalFor(call);
    const waiting = call.task.spawn();
    const giveUp = () => waiting.cancel();
    if (timeout) waiting.sleep(timeout.milliseconds).then(giveUp, giveUp);
    try {
      return await terminal.use(modes, async () => {
        for (;;) {
          const event = await terminal.next(waiting);
          if (types.includes(event.kind)) return describeEvent(event, terminal, raw);
          if (event.kind === "closed" || (event.kind === "key" && event.control && event.code === "c")) {
            throw interruption();
          }
        }
      });
    } catch (error) {
      if (call.task.halt || !waiting.halt) throw error;
      throw genericError("Timed out while waiting for input", call.spans.timeout, "nothing happened in this time");
    } finally {
      giveUp();
    }
  },
});

function describeEvent(event: TerminalEvent, terminal: Terminal, raw: boolean): Rec {
  const type = event.kind;
  if (event.kind === "focus") return Rec.of({ type, event: event.gained ? "gained" : "lost" });
  if (event.kind === "paste") return Rec.of({ type, content: event.text });
  if (event.kind !== "key" && event.kind !== "mouse") {
    return Rec.of({ type, col: terminal.columns, row: terminal.rows });
  }
  const held = heldModifiers(event);
  const modifiers = held.map((name) => `keymodifiers(${name})`);
  const bits = raw ? held.reduce((total, name) => total + MODIFIER_BITS[name], 0) : undefined;
  if (event.kind === "mouse") {
    return Rec.of({ type, col: event.column, row: event.row, kind: event.action, modifiers, raw_modifiers: bits });
  }
  const number = raw && event.isCharacter ? event.code.codePointAt(0) : undefined;
  return Rec.of({ type, ...keyFields(event), modifiers, raw_code: number, raw_modifiers: bits });
}

function heldModifiers(modifiers: Modifiers) {
  return (["shift", "control", "alt"] as const).filter((name) => modifiers[name]);
}

function keyFields({ code, isCharacter }: Key): { key_type: string; code: string } {
  if (isCharacter) return { key_type: "char", code };
  return /^f\d+$/.test(code) ? { key_type: "f", code: code.slice(1) } : { key_type: "other", code };
}
