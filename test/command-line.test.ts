import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { inScratchFolder, launcher, runShell } from "./support/run-shell.ts";

const script = `#!/usr/bin/env nerite
# Shows its arguments.
def main [first, --count (-c): int = 1, ...others] { [$first $count $others] | to nuon }
def "main echo" [text: string] { $text }
`;
const files = { "show.nu": script, "lib/tea.nu": "export def main [] { 'green' }" };

describe.concurrent("the command line", () => {
  test.each([
    [["show.nu", "007", "-c", "3", "a b", "$x", "(exit 4)", ""], '[7, 3, ["a b", "$x", "(exit 4)", ""]]\n'],
    [["show.nu", "echo", "007"], "007\n"],
    [["-c", "def main [n] { $n + 1 }; 9", "--", "1"], "2\n"],
    [["--no-newline", "-c", "1"], "1"],
    [["-m", "markdown", "-c", "{a: 1}"], "| a | 1 |\n"],
    [["-I", "lib", "-c", "use tea.nu; tea"], "green\n"],
    [["--stdin", "-c", "str length"], "3\n"],
    [["-c", "$in | describe"], "nothing\n"],
  ])("%j", async (args, stdout) => {
    expect(await runShell(args, { files, stdin: "abc" })).toEqual({ stdout, stderr: "", status: 0 });
  });

  test.each([
    [["-c", "exit 259"], 3, ""],
    [["-c", "^sh -c 'exit 7'; print after"], 7, ""],
    [["missing.nu"], 1, "does not exist"],
    [["--nope"], 1, "unknown option"],
    [["show.nu", "a", "--count", "x"], 1, "show.nu a --count x"],
    [["--no-std-lib", "-c", "use std"], 1, "module_not_found"],
  ])("%j fails", async (args, status, text) => {
    const result = await runShell(args, { files });
    expect([result.status, result.stdout]).toEqual([status, ""]);
    expect(result.stderr).toContain(text);
  });

  test("a script's help goes by its file name", async () => {
    const { stdout } = await runShell(["show.nu", "--help"], { files });
    for (const text of ["Shows its arguments.", "show.nu {flags} <first>", "show.nu echo"])
      expect(stdout).toContain(text);
  });

  test("--check reports every error, and runs nothing", async () => {
    const faulty = { "a.nu": "print ran; 1 + a; $nope", "b.nu": "print ran" };
    const { stdout, stderr, status } = await runShell(["--check", "a.nu", "b.nu", "--error-style", "json"], {
      files: faulty,
    });
    const codes = stderr
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line).code);
    expect([stdout, status, codes]).toEqual([
      "",
      1,
      ["nu::parser::operator_incompatible_types", "nu::parser::variable_not_found"],
    ]);
  });

  test("a closed stdout ends the run quietly", () =>
    inScratchFolder({}, (cwd) => {
      const pipeline = `"$0" "$1" -c 'loop { print y }' 2>errors | head -n 1; cat errors`;
      expect(execFileSync("sh", ["-c", pipeline, process.execPath, launcher], { cwd, encoding: "utf8" })).toBe("y\n");
    }));
});
