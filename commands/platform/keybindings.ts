import { defineCommand, defineGroup, Rec, toggle } from "../../src/kit.ts";
import { EVENT_NAMES } from "../../src/repl/editor/actions.ts";
import { DEFAULT_BINDINGS } from "../../src/repl/editor/default-bindings.ts";
import { EDITS } from "../../src/repl/editor/edits.ts";
import { NAMED_KEYS } from "../../src/repl/editor/keymap.ts";
import { chordOf } from "../../src/repl/terminal/events.ts";
import { KITTY_KEYS } from "../../src/repl/terminal/terminal.ts";
import { terminalFor } from "./input/keyboard.ts";

export const keybindings = defineGroup("keybindings", "platform", "Look up the keys of the line editor.");

export const keybindingsDefault = defineCommand({
  name: "keybindings default",
  category: "platform",
  summary: "Give the keys that work without any setting.",
  details: "Where several events are named, the first that applies is done. `$env.config.keybindings` goes over these.",
  io: ["nothing -> table"],
  takes: "nothing",
  effects: "none",
  examples: [
    {
      about: "Find the key that opens the editor",
      code: "keybindings default | where mode == emacs and event == OpenEditor | select modifier code",
      result: "[[modifier code]; [control char_o]]",
    },
  ],
  run() {
    return Object.entries(DEFAULT_BINDINGS).flatMap(([mode, table]) =>
      Object.entries(table).map(([chord, events]) => {
        const { modifier, keycode } = spelling(chord);
        return Rec.of({ mode, modifier, code: keycode, event: events.replaceAll(" ", ", ") });
      }),
    );
  },
});

export const keybindingsList = defineCommand({
  name: "keybindings list",
  category: "platform",
  summary: "Give the names from which a keybinding can be built.",
  io: ["nothing -> table"],
  takes: "nothing",
  flags: {
    modifiers: toggle("m", "The values for `modifier`."),
    keycodes: toggle("k", "The values for `keycode`."),
    modes: toggle("o", "The values for `mode`."),
    events: toggle("e", "The values for `send`."),
    edits: toggle("d", "The values for `edit`."),
  },
  effects: "none",
  examples: [
    { about: "See the modes", code: "keybindings list --modes | get name", result: "[emacs vi_insert vi_normal]" },
  ],
  run(_input, flags) {
    const names = {
      modifiers: ["None", "Alt", "Control", "Shift", "Alt_Shift", "Control_Alt", "Control_Shift", "Control_Alt_Shift"],
      keycodes: [...NAMED_KEYS, "Char_<letter>", "F<number>"],
      edits: [...Object.keys(EDITS), "Complete"],
      modes: Object.keys(DEFAULT_BINDINGS),
      events: EVENT_NAMES,
    };
    const types = Object.keys(names) as (keyof typeof names)[];
    const wanted = types.filter((type) => flags[type]);
    return (wanted.length > 0 ? wanted : types).flatMap((type) => {
      return names[type].toSorted().map((name) => Rec.of({ type, name }));
    });
  },
});

export const keybindingsListen = defineCommand({
  name: "keybindings listen",
  category: "platform",
  summary: "Show how each key that is pressed is spelled in a keybinding, until Esc.",
  io: ["nothing -> nothing"],
  takes: "nothing",
  examples: [{ about: "Find out what the terminal sends for a key", code: "keybindings listen" }],
  run(_input, _args, call) {
    const terminal = terminalFor(call);
    const modes = call.context.settings.get("use_kitty_protocol") === true ? [KITTY_KEYS] : [];
    return terminal.use(modes, async () => {
      terminal.write("Press keys to see their names. Esc stops.\r\n");
      for (;;) {
        const event = await terminal.next(call.task);
        if (event.kind === "closed" || (event.kind === "key" && event.code === "esc")) return null;
        if (event.kind !== "key") continue;
        const { modifier, keycode } = spelling(chordOf(event));
        terminal.write(`modifier: ${modifier}, keycode: ${keycode}\r\n`);
      }
    });
  },
});

function spelling(chord: string): { modifier: string; keycode: string } {
  const held = /^(?:(?:control|alt|shift)\+)*/.exec(chord)?.[0] ?? "";
  const code = chord.slice(held.length);
  const modifier = held.slice(0, -1).replaceAll("+", "_") || "none";
  return { modifier, keycode: [...code].length === 1 ? `char_${code}` : code };
}
