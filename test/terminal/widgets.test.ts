import { describe, expect, test } from "vitest";
import { PATIENT, startShell } from "./start-shell.js";
import { keys } from "./terminal-session.js";

function startScript(code) {
  return startShell({ args: ["-n", "-c", `${code}; sleep 1hr`] });
}

describe("commands that read the keyboard", PATIENT, () => {
  test("input and input listen", async () => {
    const shell = startScript(`print ([
      (input "name: ") (input -s "secret: ") (input -n 1 "key: ") (input -d 5 "count:")
      ([earlier] | input --reedline "edit: ") (input listen --types [key])
    ] | to nuon)`);
    const answers = { name: `Adx${keys.backspace}a\r`, secret: "hush\r", key: "y", count: "\r" };
    for (const [question, answer] of Object.entries(answers)) {
      await shell.sees(`${question}:`);
      shell.type(answer);
    }
    await shell.sees("edit:");
    shell.type(keys.up, "!\r", keys.left);
    await shell.sees('[Ada, hush, y, "5", "earlier!", {type: key, key_type: other, code: left');
    expect(shell.text).toContain("name: Ada\nsecret: key: y");
  });

  test("input list", async () => {
    const shell = startScript(`print ([
      ([ant bee cat] | input list --multi first)
      ([[name legs]; [ant 6] [cat 4] [spider 8]] | input list --fuzzy second)
      ([ant bee] | input list third)
    ] | to nuon)`);
    await shell.sees("first\n> [ ] ant");
    shell.type(" jj \r");
    await shell.sees("second");
    shell.type("sdr");
    await shell.sees("> spider │ 8\n[1-1 of 1]");
    shell.type("\r");
    await shell.sees("third");
    shell.type(keys.escape);
    await shell.sees("[[ant, cat], {name: spider, legs: 8}, null]");
    expect(shell.text).not.toContain("bee");
  });

  test("explore scrolls, searches and drills into 100,000 rows", async () => {
    const rows = `1..100_000 | each {|n| {name: $"row-($n)", detail: {double: ($n * 2)}} }`;
    const shell = startScript(`print before; ${rows} | explore --peek | print`);
    await shell.sees("row 1 of 100000,");
    shell.type("G");
    await shell.sees("row-100000");
    shell.type("/row-54321\r");
    await shell.sees("row 54321 of 100000");
    shell.type("l\r");
    await shell.sees("double │ 108642");
    shell.type("q");
    await shell.sees("before\n108642");
    expect(shell.emulator.buffer.active.type).toBe("normal");
  });
});
