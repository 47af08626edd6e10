import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { PATIENT, startShell } from "./start-shell.js";
import { keys, LAUNCHER } from "./terminal-session.js";

const { control } = keys;
const HISTORY = ".config/nerite/history.jsonl";

describe("a session", PATIENT, () => {
  test("Ctrl-C stops a pipeline and keeps the state; errors name their entry", async () => {
    const shell = startShell();
    await shell.prompts();
    shell.type("let kept = 7\r", "print spinning; loop {}\r");
    await shell.sees(/^spinning$/m);
    shell.type(control("c"));
    await shell.prompts();
    shell.type("sh -c 'echo sleeping; exec sleep 100'\r");
    await shell.sees(/^sleeping$/m);
    shell.type(control("c"));
    await shell.prompts();
    shell.type("$kept / 0\r");
    await shell.sees("[entry #4:1:7]");
    await shell.prompts();
    shell.type("[$kept $env.LAST_EXIT_CODE $ans.command] | to nuon\r");
    await shell.sees('[7, 1, "$kept / 0"]');
    await shell.prompts();
    shell.type("exit 3\r");
    expect(await shell.exited).toBe(3);
  });

  test("programs get an ordinary terminal, and so does the parent after every way out", async () => {
    const ways = ["\x04", "exit\r", "sh -c $'kill -TERM ($nu.pid)'\r"];
    const script = `for way in 1 2 3; do before=$(stty -g); "$0" "$1"; [ "$before" = "$(stty -g)" ] && echo restored $way; done; cat`;
    const shell = startShell({ program: ["sh", "-c", script, process.execPath, LAUNCHER] });
    await shell.prompts();
    shell.type("sh -c 'echo asking; read reply; echo got $reply'\r");
    await shell.sees(/^asking$/m);
    shell.type("yes\r");
    await shell.sees("yes\ngot yes");
    for (const [index, way] of ways.entries()) {
      await shell.prompts();
      shell.type(way);
      await shell.sees(`restored ${index + 1}`);
    }
    expect(shell.emulator.modes.bracketedPasteMode).toBe(false);
  });

  test("start-up files, prompts and hooks, after a broken config", async () => {
    const files = {
      ".config/nerite/env.nu": "$env.PROMPT_COMMAND = {|| $env.PWD | path basename | str substring ..2 }",
      ".config/nerite/autoload/hooks.nu": `
        $env.config.hooks.env_change.PWD = [{|before, after| $env.VISITS = ($env.VISITS? | default 0) + 1 }]
        $env.config.hooks.pre_execution = [{|| print $"about to run (commandline)" }]
        $env.config.hooks.command_not_found = {|name| $"try installing ($name)" }`,
      "inner/file": "",
    };
    const shell = startShell({
      config: "let broken = ",
      files,
      args: ["-e", "def greet [] { 'hello' }"],
      columns: 100,
    });
    await shell.sees("config.nu:2");
    await shell.prompts("", "ner> ");
    shell.type("inner/\r");
    await shell.prompts("", "inn> ");
    shell.type("{said: (greet), nested: {visits: $env.VISITS}}\r", "absent-tool\r");
    await shell.sees("try installing absent-tool");
    expect(shell.text).toContain("about to run inner/");
    expect(shell.text).toMatch(/said +│ hello.*│ nested │.*│ visits │ 2 │/s);
  });

  test("history is recalled, hinted, searched, shared and kept after a torn line", async () => {
    const files = { [HISTORY]: '{"v":1,"command":"echo from before"}\n{"v":1,"comm' };
    const first = startShell({ files, config: "$env.config.live_preview = false" });
    const second = startShell({ home: first.home });
    await Promise.all([first.prompts(), second.prompts()]);
    first.type(keys.up);
    await first.prompts("echo from before");
    first.type(control("u"), "sh -c 'exit 4'\r", " echo secret\r");
    await first.sees("secret\n~>");
    second.type("\r", "sh");
    await second.sees("~> sh -c 'exit 4'");
    second.type(keys.right);
    await second.prompts("sh -c 'exit 4'");
    second.type(control("u"), control("r"), "before");
    await second.sees("? before\necho from before");
    second.type("\r");
    await second.prompts("echo from before");
    const lines = readFileSync(join(first.home, HISTORY), "utf8").trimEnd().split("\n");
    expect(lines).toHaveLength(3);
    expect(JSON.parse(lines[2])).toMatchObject({ v: 1, command: "sh -c 'exit 4'", directory: first.home, status: 4 });
  });

  test("a new history is private, and keeps the entry that the shell ended under", async () => {
    const shell = startShell();
    await shell.prompts();
    shell.type("print waiting; sleep 1hr\r");
    await shell.sees(/^waiting$/m);
    shell.process.kill("SIGHUP");
    await shell.exited;
    const path = join(shell.home, HISTORY);
    expect(JSON.parse(readFileSync(path, "utf8")).command).toBe("print waiting; sleep 1hr");
    expect(statSync(path).mode & 0o777).toBe(0o600);
  });
});
