import { BASIC_COLOURS, COLOUR_VARIANTS, xtermColours } from "../../src/terminal/colour-names.ts";

interface AnsiCode {
  readonly name: string;
  readonly short: string;
  readonly sequence: string;
}

/** Name, abbreviation, and what follows the escape character. */
const CONTROLS: readonly (readonly [string, string, string])[] = [
  ["attr_normal", "n", "[0m"],
  ["attr_bold", "bo", "[1m"],
  ["attr_dimmed", "d", "[2m"],
  ["attr_italic", "i", "[3m"],
  ["attr_underline", "u", "[4m"],
  ["attr_blink", "bl", "[5m"],
  ["attr_blink_fast", "bf", "[6m"],
  ["attr_reverse", "re", "[7m"],
  ["attr_hidden", "h", "[8m"],
  ["attr_strike", "s", "[9m"],
  ["attr_double_underline", "du", "[21m"],
  ["reset", "rst", "[0m"],
  ["reset_bold", "rst_bo", "[22m"],
  ["reset_dimmed", "rst_d", "[22m"],
  ["reset_italic", "rst_i", "[23m"],
  ["reset_underline", "rst_u", "[24m"],
  ["reset_blink", "rst_bl", "[25m"],
  ["reset_reverse", "rst_re", "[27m"],
  ["reset_hidden", "rst_h", "[28m"],
  ["reset_strike", "rst_s", "[29m"],
  ["title", "", "]2;"],
  ["clear_screen", "", "[J"],
  ["clear_screen_from_cursor_to_end", "", "[0J"],
  ["clear_screen_from_cursor_to_beginning", "", "[1J"],
  ["clear_entire_screen", "cls", "[2J"],
  ["clear_entire_screen_plus_buffer", "clsb", "[2J\x1b[3J"],
  ["clear_scrollback_buffer", "clb", "[3J"],
  ["erase_line", "", "[K"],
  ["erase_line_from_cursor_to_end", "", "[0K"],
  ["erase_line_from_cursor_to_beginning", "", "[1K"],
  ["erase_entire_line", "", "[2K"],
  ["cursor_off", "", "[?25l"],
  ["cursor_on", "", "[?25h"],
  ["cursor_home", "home", "[H"],
  ["cursor_blink_off", "", "[?12l"],
  ["cursor_blink_on", "", "[?12h"],
  ["cursor_position", "", "[6n"],
  ["cursor_left", "", "[D"],
  ["cursor_right", "", "[C"],
  ["cursor_up", "", "[A"],
  ["cursor_down", "", "[B"],
  ["identity", "", "[0c"],
  ["escape", "esc", ""],
  ["escape_left", "csi", "["],
  ["escape_right", "osc", "]"],
  ["string_terminator", "st", "\\"],
  ["rgb_fg", "", "[38;2;"],
  ["rgb_bg", "", "[48;2;"],
  ["color_idx_fg", "idx_fg", "[38;5;"],
  ["color_idx_bg", "idx_bg", "[48;5;"],
  ["size", "", "[s\x1b[999;999H\x1b[6n\x1b[u"],
];

/** Blinking and struck-out colours are for settings only. */
const VARIANTS = COLOUR_VARIANTS.filter(([name]) => name !== "blink" && name !== "strike");

/** Every code that `ansi` knows by name. */
export function ansiCodes(): AnsiCode[] {
  const code = (name: string, short: string, rest: string) => ({ name, short, sequence: `\x1b${rest}` });
  return [
    ...BASIC_COLOURS.flatMap(([name, short, colour]) => [
      code(name, short, `[${colour}m`),
      ...VARIANTS.map(([variant, letter, style]) => code(`${name}_${variant}`, short + letter, `[${style};${colour}m`)),
      code(`bg_${name}`, `bg_${short}`, `[${colour + 10}m`),
    ]),
    ...xtermColours().map(([name, short], index) => code(name, short, `[38;5;${index}m`)),
    ...CONTROLS.map((control) => code(...control)),
  ];
}

let sequences: Map<string, string> | undefined;

/** Sequences by name and by abbreviation. */
export function ansiSequences(): ReadonlyMap<string, string> {
  sequences ??= new Map(
    ansiCodes().flatMap(({ name, short, sequence }) => [name, short || name].map((key) => [key, sequence])),
  );
  return sequences;
}
