import fc from "fast-check";
import { expect, test } from "vitest";
import { TextBuffer } from "../src/repl/editor/text-buffer.ts";
import { Vi } from "../src/repl/editor/vi.ts";
import { expandDesignators, historyOf } from "../src/repl/history/history.ts";
import { speculate } from "../src/repl/preview/speculate.ts";
import { Decoder } from "../src/repl/terminal/decoder.ts";
import { chordOf } from "../src/repl/terminal/events.ts";

test("keys are decoded alike wherever the input is cut", () => {
  const input = "a\x01\x1b[1;5C\x1bOP\x1bb\x1b[200~x\r\x1b[A\x1b[201~\x1b[?1;2c\x1b[13;2u\x1b[Z\x7f";
  const expected = "a control+a control+right f1 alt+b x\n\x1b[A shift+enter shift+backtab backspace";
  fc.assert(
    fc.property(fc.array(fc.nat(input.length)), (cuts) => {
      const decoder = new Decoder();
      const edges = [0, ...cuts.sort((a, b) => a - b)];
      const events = edges.flatMap((start, index) => decoder.decode(input.slice(start, edges[index + 1])));
      expect(events.map((event) => (event.kind === "paste" ? event.text : chordOf(event))).join(" ")).toBe(expected);
    }),
  );
});

// `|` is the cursor, and `⎋` is Esc.
test.each([
  ["|one two three", "2dw", "|three"],
  ["|one two three", "de", "| two three"],
  ["one |two", "cwsix⎋", "one si|x"],
  ["|a-b-c-d", "2f-D", "a-|b"],
  ["|a-b-c-d", "dt-", "|-b-c-d"],
  ["f(a, |b)", "ci(x⎋", "f(|x)"],
  ['|say "hi" now', 'di"', 'say "|" now'],
  ["|ab", "xp", "b|a"],
  ["|abc", "x.", "|c"],
  ["|abc", "2rz", "z|zc"],
  ["|abc def", "vey$p", "abc defab|c"],
  ["a\n|b\nc", "ddu", "a\n|b\nc"],
  ["|a\nb", "ddp", "b\n|a"],
  ["|日本語", "l~x", "日|本"],
])("in vi, %j and the keys %j give %j", (before, typed, after) => {
  const buffer = new TextBuffer();
  const vi = new Vi(buffer);
  buffer.reset(before.replace("|", ""));
  vi.escape();
  buffer.moveTo(before.indexOf("|"));
  for (const character of typed) {
    if (character === "⎋") vi.escape();
    else if (vi.mode === "insert") buffer.type(character);
    else vi.type(character);
    vi.settle();
  }
  expect(`${buffer.text.slice(0, buffer.cursor)}|${buffer.text.slice(buffer.cursor)}`).toBe(after);
});

test("history designators expand outside quotes", () => {
  const history = historyOf(["git status", "open 'a b'"]);
  const expanded = expandDesignators(history, "sudo !! !$ !0 !-2 !gi !nope ' !! ' 1 != 2");
  expect(expanded).toBe("sudo open 'a b' 'a b' git status git status git status !nope ' !! ' 1 != 2");
});

test("work for a preview is stopped even if it never checks its task", async () => {
  const context = { fork: () => ({}) };
  const outcome = await speculate(context, { milliseconds: 10 }, function* () {
    while (Date.now() > 0) /^(a+)+$/.test(`${"a".repeat(50)}!`);
    yield Promise.resolve();
  });
  expect(outcome.kind).toMatch(/slow|starved/);
});
