import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { PATIENT, startShell } from "./start-shell.js";
import { keys } from "./terminal-session.js";

const { control } = keys;
const files = { "p.csv": "city,population,port\nOslo,709,yes\nBern,134,no\n", "two words.txt": "" };

describe("completion and the preview", PATIENT, () => {
  test("Tab completes columns, files and commands, with a menu where there is a choice", async () => {
    const shell = startShell({ files });
    await shell.prompts();
    shell.type("open p.\t | get po\t");
    await shell.sees(/population +int +709\nport +string +yes/);
    shell.type("\t\r");
    await shell.prompts("open p.csv | get port");
    shell.type(control("u"), "open tw\t");
    await shell.prompts("open `two words.txt`");
    shell.type(control("u"), "str tri\t--l\t");
    await shell.prompts("str trim --left ");
  });

  test("the preview shows rows or the error, and leaves nothing in the scrollback", async () => {
    const shell = startShell({ files });
    await shell.prompts();
    shell.type("open p.csv | where population > 200");
    await shell.sees(/Oslo.*\n╰.*\npreview$/);
    shell.type(" | get town");
    await shell.sees(/× Cannot find column/);
    shell.type(control("u"), "1.. | each { $in * 1000 }");
    await shell.sees(/5000.*\n╰.*\npreview: first 5 rows$/);
    shell.type(control("u"), "1 + 1\r");
    await shell.prompts();
    expect(shell.text).toBe("~> 1 + 1\n2\n~>");
  });

  test("nothing with an effect runs, and nothing endless holds up the keys", async () => {
    const config = `
      mut count = 0
      def writes [] { "x" o> by-def }
      def "from odd" [] { touch by-converter }
      let tools = {spill: { touch by-record }}
      let direct = { ^touch by-closure }`;
    const shell = startShell({ files: { "a.odd": "x" }, config });
    execFileSync("mkfifo", [join(shell.home, "pipe")]);
    await shell.prompts();
    const entries = [
      ...["touch by-builtin", "^touch by-external", "1 o> by-redirection", "writes", "open a.odd", "$count += 1"],
      ...["do $tools.spill", "do $direct", "try { 1 / 0 } finally { do $tools.spill }", "$env.SET = 1"],
      ...["open pipe", "source pipe", "loop {}"],
    ];
    for (const [index, entry] of entries.entries()) {
      // The marker's preview can only be replaced by the verdict on the entry.
      shell.type(control("u"), `1000 + ${index}`);
      await shell.sees(`${1000 + index}\npreview`);
      shell.type(control("a"), keys.paste(`${entry}; `));
      await shell.until(() => !shell.text.includes(`${1000 + index}\npreview`));
      shell.type(control("e"));
    }
    shell.type(control("u"), "do $tools.spill | get \t", control("u"), "[$count $env.SET?] | to nuon\r");
    await shell.sees("[0, null]\n~>");
    expect(readdirSync(shell.home).sort()).toEqual([".config", "a.odd", "pipe"]);
  });
});
