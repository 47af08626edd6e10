import fc from "fast-check";
import { expect, test } from "vitest";
import { ShellError } from "../src/diagnostics/shell-error.ts";
import { SourceFile } from "../src/source/source-file.ts";
import { compileRegex } from "../src/values/regex/compile.ts";
import { graphemes } from "../src/values/text.ts";

const span = new SourceFile("test", "").span();
const options = { seed: 1, numRuns: 1000 };
const joined = (part, maxLength) => fc.array(part, { maxLength }).map((parts) => parts.join(""));

const { pattern } = fc.letrec((tie) => ({
  atom: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom("a", "b", "é", "😀", ".", "\\w", "\\W", "\\s", "[^a]", "[\\w&&[^a]]", "[[:upper:]]"),
    tie("pattern").map((inner) => `(${inner})`),
  ),
  piece: fc.oneof(
    fc.tuple(tie("atom"), fc.constantFrom("", "*", "+", "?", "*?", "{1,2}")).map((parts) => parts.join("")),
    fc.constantFrom("^", "$", "\\b", "\\B", "(?=a)", "(?<!b)", "|", "a", "b"),
  ),
  pattern: joined(tie("piece"), 4),
}));

test("JavaScript's engine and our own matcher find the same matches", () => {
  const text = joined(fc.constantFrom("a", "a", "b", "B", " ", "\n", "é", "😀"), 8);
  const found = (source, subject) =>
    compileRegex(source, span)
      .matches(subject)
      .map((match) => [match.index, ...match]);
  const agree = (flags, source, subject) => {
    // An atomic group is something that only our matcher can run.
    expect(found(`${flags}(?>)(?:${source})`, subject)).toEqual(found(flags + source, subject));
  };
  fc.assert(fc.property(fc.constantFrom("", "(?i)", "(?m)", "(?s)"), pattern, text, agree), options);
});

test("any pattern compiles or gives a diagnostic", () => {
  const source = joined(fc.constantFrom(..."()[]{}?*+|\\^$<>=!:-,&'#.12abikgpPxK"), 10);
  const isHandled = (text) => {
    try {
      return typeof compileRegex(text, span).test("ab 12") === "boolean";
    } catch (error) {
      return error instanceof ShellError;
    }
  };
  fc.assert(fc.property(source, isHandled), options);
});

test("a long text has the graphemes that one pass of the segmenter finds", () => {
  const text = `${"e\u0301👩‍👩‍👧🇳🇴🇸🇪\r\nx👍🏽".repeat(150)}a${"\u0301".repeat(700)}b`;
  expect(graphemes(text)).toEqual(Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment));
});
