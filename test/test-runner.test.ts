import { describe, expect, test } from "vitest";
import { runShell } from "./support/run-shell.ts";

const suite = (code) => `use std/assert\nuse std/testing *\n${code}`;
const run = (files, ...paths) => runShell(["--test", ...paths], { files });
const PASSING = suite("@test\ndef fine [] { assert true }");

describe.concurrent("--test", () => {
  test("finds the tests under the current folder, and leaves other scripts alone", async () => {
    const { stdout, stderr, status } = await run({
      "a.nu": suite("@test\nexport def shown [] {}\n@test\n@ignore\ndef later [] { exit }\ndef main [] { print main }"),
      "deep/b.nu": suite("module inner {\n@test\ndef private [] {}\n}"),
      "broken.nu": "print (",
      ".hidden/c.nu": PASSING,
      "node_modules/d.nu": PASSING,
    });
    expect(stdout, stderr).toBe(
      "a.nu\n  pass  shown\n  skip  later\ndeep/b.nu\n  pass  private\n\n2 passed, 0 failed, 1 ignored\n",
    );
    expect(status).toBe(0);
  });

  test("runs a file once, without the tests that it imports", async () => {
    const files = { "a.nu": suite("use b.nu *\n@test\ndef own [] {}"), "b.nu": suite("@test\nexport def other [] {}") };
    const { stdout } = await run(files, "a.nu", "./a.nu");
    expect(stdout).toContain("1 passed, 0 failed");
  });

  test("hooks build the input and the environment of each test afresh", async () => {
    const { stdout, stderr } = await run({
      "a.nu": suite(`
        let top = 1
        @before-all
        def first [] { {a: $top, b: 0} }
        @before-each
        def --env prepare [] { $env.SEEN = ($env.SEEN? | default 0) + 1; {b: ($in.a + 1)} }
        @after-each
        def tidy [] { print $"each ($in | to nuon)" }
        @after-all
        def finish [] { print $"all ($in | to nuon)" }
        @test
        def --env one [] { assert equal $in {a: 1, b: 2}; $env.SEEN = 10 }
        @test
        def two []: nothing -> nothing { assert equal $env.SEEN 1 }`),
    });
    expect(stdout, stderr).toContain(
      "each {a: 1, b: 2}\n  pass  one\neach {a: 1, b: 2}\n  pass  two\nall {a: 1, b: 0}\n",
    );
  });

  test("every kind of failure is drawn, and none stops the rest", async () => {
    const { stdout, stderr, status } = await run(
      {
        "a.nu": suite(`
          @after-each
          def tidy [] { print tidied }
          @test
          def unequal [] { assert equal 1 2 }
          @test
          def leaves [] { exit 0 }
          @test
          def external [] { ^sh -c 'exit 3' }
          @test
          def lazy [] { [0] | each { 1 / $in } }`),
        "b.nu": suite("@test\ndef unparsed [] { 1 + }"),
        "c.nu": `${PASSING}\nexit`,
        "d.nu": PASSING,
      },
      "missing.nu",
      ".",
    );
    for (const text of ["left: 1", "right: 2", "`exit` was called", "code 3", "Division by zero", "Incomplete math"])
      expect(stderr).toContain(text);
    expect(stderr).toContain("missing.nu");
    expect(stderr).not.toContain("std/assert.nu");
    expect(stdout.match(/tidied/g)).toHaveLength(4);
    expect(stdout).toContain("  a.nu: leaves\n");
    expect(stdout).toContain("1 passed, 7 failed, 0 ignored");
    expect(status).toBe(1);
  });

  test("a failed hook is a failure", async () => {
    const hooks = ["before-all", "before-each", "after-each", "after-all"];
    const files = hooks.map((hook) => [`${hook}.nu`, `${PASSING}\n@${hook}\ndef hook [] { error make ${hook}-broke }`]);
    const { stdout, stderr } = await run(Object.fromEntries(files));
    for (const hook of hooks) expect(stderr).toContain(`× ${hook}-broke`);
    expect(stdout).toContain("1 passed, 4 failed");
  });

  test("finding no test is an error", async () => {
    const { stderr, status } = await run({ "a.nu": "print ran" });
    expect(stderr).toContain("No tests were found.");
    expect(status).toBe(1);
  });
});
