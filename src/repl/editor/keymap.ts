import { ShellError } from "../../diagnostics/shell-error.ts";
import type { Settings } from "../../runtime/config/settings.ts";
import { Rec } from "../../values/record.ts";
import { isList, type Value } from "../../values/value.ts";
import { chordOf, type Key, key } from "../terminal/events.ts";
import { type Action, actionNamed } from "./actions.ts";
import { DEFAULT_BINDINGS, type KeyMode } from "./default-bindings.ts";

// biome-ignore format: A table reads better in rows.
export const NAMED_KEYS = [
  "BackTab", "Backspace", "Delete", "Down", "End", "Enter", "Esc", "Home", "Insert", "Left", "PageDown",
  "PageUp", "Right", "Space", "Tab", "Up",
];

const known = new WeakMap<object, Keymap>();

/** `$env.config.keybindings` over the default bindings. */
export class Keymap {
  /** Warnings about bindings that could not be read. Whoever shows them empties the list. */
  readonly problems: ShellError[] = [];
  /** By mode and chord. Null unbinds a key. */
  private readonly configured = new Map<string, Action | null>();

  private constructor(bindings: readonly Value[]) {
    for (const binding of bindings) if (binding instanceof Rec) this.add(binding);
  }

  static of(settings: Settings): Keymap {
    const setting = settings.get("keybindings");
    const bindings = isList(setting) ? setting : [];
    const keymap = known.get(bindings) ?? new Keymap(bindings);
    known.set(bindings, keymap);
    return keymap;
  }

  actionFor(mode: KeyMode, pressed: Key): Action | undefined {
    const chord = chordOf(pressed);
    const configured = this.configured.get(`${mode} ${chord}`);
    if (configured !== undefined) return configured ?? undefined;
    const names: string | undefined = DEFAULT_BINDINGS[mode][chord];
    return names === undefined ? undefined : { until: names.split(" ").map(defaultAction) };
  }

  private add(binding: Rec): void {
    const modes = [binding.get("mode")].flat().map((mode) => String(mode).toLowerCase());
    if (modes.every((mode) => mode.startsWith("helix"))) return;
    try {
      const chord = chordOf(readKey(String(binding.get("modifier")), String(binding.get("keycode"))));
      const event = binding.get("event") ?? null;
      const action = event === null ? null : readAction(event);
      for (const mode of modes) this.configured.set(`${mode} ${chord}`, action);
    } catch (problem) {
      const message = `The keybinding "${binding.get("name") ?? binding.get("keycode")}" is ignored`;
      const help = `${(problem as Error).message} \`keybindings list\` shows what can be used.`;
      this.problems.push(new ShellError("nu::shell::invalid_value", message, { help, severity: "warning" }));
    }
  }
}

function defaultAction(text: string): Action {
  const [name, select] = text.split("+");
  return { ...(actionNamed(name) as Action), select: select !== undefined };
}

function readKey(modifier: string, keycode: string): Key {
  const held = modifier.toLowerCase().split("_");
  if (!held.every((name) => ["none", "control", "alt", "shift"].includes(name))) {
    throw new Error(`There is no modifier "${modifier}".`);
  }
  const code = readKeycode(keycode);
  const shift = held.includes("shift") || code === "backtab";
  return key(code, { control: held.includes("control"), alt: held.includes("alt"), shift });
}

function readKeycode(keycode: string): string {
  const name = keycode.toLowerCase().replace(/^escape$/, "esc");
  const hexadecimal = /^char_u([\da-f]{1,5})$/.exec(name);
  if (hexadecimal) return String.fromCodePoint(Number.parseInt(hexadecimal[1], 16));
  if (/^char_.$/su.test(name)) return name.slice("char_".length);
  if (/^f\d+$/.test(name) || NAMED_KEYS.some((named) => named.toLowerCase() === name)) return name;
  throw new Error(`There is no keycode "${keycode}".`);
}

function readAction(event: Value): Action {
  if (isList(event)) return { all: event.map(readAction) };
  if (!(event instanceof Rec)) throw new Error("An event is a record, or a list of records.");
  const options = event.get("until");
  if (isList(options)) return { until: options.map(readAction) };
  const name = String(event.get("send") ?? event.get("edit"));
  // An `until` may offer the key to the Helix editor too, which never takes it.
  const action = name.toLowerCase() === "helixchangemode" ? { until: [] } : actionNamed(name);
  if (!action) throw new Error(`There is no event or edit "${name}".`);
  const value = event.get("value") ?? event.get("name") ?? event.get("cmd") ?? event.get("mode");
  const select = event.get("select") === true;
  return value === undefined ? { ...action, select } : { ...action, select, value: String(value) };
}
