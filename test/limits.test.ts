import { describe, expect, test } from "vitest";
import { createShell } from "../dist/index.js";
import { runShell } from "./support/run-shell.ts";

const run = (code) => createShell({ sandbox: true }).run(code);
const chain = (count, link, separator) => Array.from({ length: count }, (_, index) => link(index)).join(separator);

describe("source", () => {
  const nestings = [
    ["(", ")"],
    ["do {", "}"],
    ["try {", "}"],
    ["if true {", "}"],
  ];
  test.each(nestings)("%s %s nests 190 deep, and is refused at 1,000", async (opener, closer) => {
    const nested = (depth) => `${opener.repeat(depth)}7${closer.repeat(depth)}`;
    expect(await run(nested(190))).toBe(7);
    await expect(run(nested(1000))).rejects.toThrow("Code is nested too deeply");
  });

  test("an if has 490 branches, and is refused at 1,000", async () => {
    const branches = (count) => `let x = 489; ${chain(count, (index) => `if $x == ${index} { ${index} }`, " else ")}`;
    expect(await run(branches(490))).toBe(489);
    await expect(run(branches(1000))).rejects.toThrow("Code is nested too deeply");
  });

  test("a body may have more variables than the stack has room for", async () => {
    const lets = chain(30_000, (index) => `let v${index + 1} = $v${index} + 1`, "\n");
    const ending = "mut list = []; for n in 1..2 { $list ++= [(do {|k| $v30000 + $k } $n)] }; $list";
    expect(await run(`def count [v0] { ${lets}; ${ending} }; count 0`)).toEqual([30_001, 30_002]);
  });

  test("a chain of operators runs, or is refused", async () => {
    expect(await run(chain(1000, () => "1", " + "))).toBe(1000);
    await expect(run(chain(30_000, () => "1", " ** "))).rejects.toThrow("Code is nested too deeply");
  });
});

describe("data", () => {
  const wrapped = (opener, closer) => (depth) => opener.repeat(depth) + closer.repeat(depth);
  test.each([
    ["json", wrapped("[", "]")],
    ["nuon", wrapped("[", "]")],
    ["yaml", wrapped("- ", "")],
    ["toml", (depth) => `a = ${wrapped("[", "]")(depth)}`],
    ["xml", wrapped("<a>", "</a>")],
    ["kdl", wrapped("a {", "}")],
    ["msgpack", (depth) => Buffer.alloc(depth + 1, 0x91).fill(1, depth)],
  ])("%s nests 990 deep, and is refused at 20,000", async (format, nested) => {
    const read = (depth) => createShell({ sandbox: true }).run(`from ${format} | is-empty`, { input: nested(depth) });
    expect(await read(990)).toBe(false);
    expect((await read(20_000).catch((error) => error)).render()).toContain("nested more than 1000 levels deep");
  });

  test("a value that was built too deep to write gives a diagnostic", async () => {
    const code = "1..100000 | reduce -f 1 {|_, inner| [$inner] } | to json";
    await expect(run(code)).rejects.not.toMatchObject({ code: "nu::shell::internal" });
  });
});

describe.concurrent("memory", () => {
  const inSmallHeap = (code) => runShell(["-n", "-c", code], { env: { NODE_OPTIONS: "--max-old-space-size=64" } });

  test.each([
    ["rows", "1.. | each {|n| {n: $n} } | collect"],
    ["a list in a loop", "mut list = []; loop { $list ++= [1] }"],
    ["large items", "1.. | each { 1..50000 | each {$in} } | collect"],
    ["a string", "mut text = 'x'; loop { $text += $text }"],
  ])("running out on %s gives a diagnostic", async (_, code) => {
    const { status, stderr } = await inSmallHeap(code);
    expect(stderr).toMatch(/Out of memory|too large to hold/);
    expect(status).toBe(1);
  });

  test("a script can catch that, and go on", async () => {
    const code =
      "try { 1.. | wrap n | collect } catch { print $in.details.code }; 1..100000 | wrap n | collect | length";
    expect((await inSmallHeap(code)).stdout).toBe("nu::shell::out_of_memory\n100000\n");
  });
});
