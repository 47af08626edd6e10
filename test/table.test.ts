import fc from "fast-check";
import stringWidth from "string-width";
import { expect, test } from "vitest";
import { THEMES } from "../src/table/themes.ts";
import { runShell } from "./support/run-shell.ts";

const piece = fc.constantFrom(
  "a",
  "word",
  " ",
  "\n",
  "\t",
  "名",
  "🙂",
  "e\u0301",
  "👨‍👩‍👧",
  "\x1b[31m",
  "\x1b[2J",
  "0123456789",
);
const text = fc.array(piece, { maxLength: 12 }).map((pieces) => pieces.join(""));
const { collection } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 3 }, fc.oneof(text, fc.integer()), tie("collection")),
  record: fc.dictionary(text, tie("value"), { maxKeys: 4 }),
  collection: fc.oneof(
    tie("record"),
    fc.array(tie("record"), { maxLength: 3 }),
    fc.array(tie("value"), { maxLength: 3 }),
  ),
}));

test("no line of any table is wider than it may be", async () => {
  const shape = {
    data: collection,
    width: fc.integer({ min: 1, max: 140 }),
    theme: fc.constantFrom(...THEMES.keys()),
    view: fc.constantFrom("summary", "expand", "collapse"),
    colour: fc.boolean(),
    onBorder: fc.boolean(),
    trim: fc.constantFrom({ methodology: "wrapping" }, { methodology: "truncating", truncating_suffix: "..." }),
  };
  const cases = fc.sample(fc.record(shape), { numRuns: 600, seed: 1 });
  const code = `open cases.json | each {|c|
    $env.config.use_ansi_coloring = $c.colour
    $env.config.table.header_on_separator = $c.onBorder
    $env.config.table.trim = $c.trim
    $c.data | table -w $c.width -t $c.theme --expand=($c.view == expand) --collapse=($c.view == collapse) | into string
  } | to json`;
  const { stdout, stderr } = await runShell(["-n", "-c", code], { files: { "cases.json": JSON.stringify(cases) } });
  expect(stderr).toBe("");
  const tables = JSON.parse(stdout).map((drawn, index) => ({ drawn, ...cases[index] }));
  const fitted = tables.filter(({ drawn }) => !drawn.startsWith("Couldn't fit"));
  expect(fitted.length).toBeGreaterThan(400);
  for (const { drawn, width } of fitted) {
    expect(Math.max(...drawn.split("\n").map((line) => stringWidth(line))), drawn).toBeLessThanOrEqual(width);
    expect(drawn).not.toContain("\x1b[2J");
  }
}, 60_000);
