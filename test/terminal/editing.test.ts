import { describe, expect, test } from "vitest";
import { PATIENT, startShell } from "./start-shell.js";
import { keys } from "./terminal-session.js";

const { control, alt } = keys;
const NO_PREVIEW = "$env.config.live_preview = false\n";

describe("editing", PATIENT, () => {
  test("Emacs keys, undo, wide characters, several lines and pastes", async () => {
    const shell = startShell({ config: NO_PREVIEW });
    // These keys are sent before the shell has started.
    shell.type("6 * 7\r");
    await shell.sees(/^42$/m);
    await shell.prompts();
    shell.type("one two three", control("w"), control("a"), control("y"), " ", alt("d"), control("e"));
    await shell.prompts("three  two ");
    shell.type(control("z"), control("e"));
    await shell.prompts("three one two ");
    shell.type(control("u"), "'日本e\u0301x'", keys.left, keys.left, keys.backspace, keys.left);
    await shell.prompts("'日");
    expect(shell.emulator.buffer.active.cursorX).toBe("~> '".length + 2);
    shell.type(control("c"), "[1\r2\r] | math sum\r");
    await shell.sees("~> [1\n::: 2\n::: ] | math sum\n3");
    await shell.prompts();
    shell.type(keys.paste("let a = 50\r$a + 5"));
    await shell.prompts("$a + 5", "::: ");
    shell.type("\r");
    await shell.sees(/^55$/m);
  });

  test("a long entry wraps as one line, and is redrawn once after a resize", async () => {
    const shell = startShell({ config: NO_PREVIEW, columns: 20 });
    await shell.prompts();
    shell.type("print -n above\r");
    await shell.sees("above\n~>");
    shell.type("a".repeat(17));
    await shell.prompts("", "");
    shell.type("bcd");
    await shell.prompts("bcd", "");
    expect(shell.cursorRow.isWrapped).toBe(true);
    shell.type(keys.backspace.repeat(6), "z");
    await shell.prompts(`${"a".repeat(14)}z`);
    shell.resize(40, 24);
    shell.type("y".repeat(10));
    await shell.prompts(`${"a".repeat(14)}z${"y".repeat(10)}`);
    expect(shell.text).toBe(`~> print -n above\nabove\n~> ${"a".repeat(14)}z${"y".repeat(10)}`);
  });

  test("commands are coloured, and unknown ones differently", async () => {
    const shell = startShell();
    await shell.prompts();
    shell.type("ls | sh | no-such-thing");
    await shell.prompts("ls | sh | no-such-thing");
    const colourAt = (column) => shell.cursorRow.getCell(column).getFgColor();
    const [cyan, red] = [6, 1];
    expect([colourAt(3), colourAt(8), colourAt(13)]).toEqual([cyan, cyan, red]);
  });

  test("vi mode, keybindings, abbreviations and the editor", async () => {
    const config = `${NO_PREVIEW}
      $env.config.edit_mode = "vi"
      $env.config.abbreviations = {sq: "math sqrt"}
      $env.config.buffer_editor = [sh -c 'echo "$(cat "$0") + 1" > "$0"']
      $env.config.keybindings ++= [{
        name: shout, modifier: control, keycode: char_t, mode: vi_insert
        event: {send: executehostcommand, cmd: "commandline edit (commandline | str upcase)"}
      }]`;
    const shell = startShell({ config });
    await shell.prompts("", "~: ");
    shell.type("red green blue", keys.escape, "0wcwgrey", keys.escape, "w.A");
    await shell.prompts("red grey grey", "~: ");
    shell.type(control("t"));
    await shell.prompts("RED GREY GREY", "~: ");
    shell.type(control("u"), "81 | sq\r");
    await shell.sees("81 | math sqrt\n9");
    await shell.prompts("", "~: ");
    shell.type("99", control("o"));
    await shell.prompts("99 + 1", "~: ");
  });
});
