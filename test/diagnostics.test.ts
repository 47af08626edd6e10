import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { renderError } from "../src/diagnostics/render.ts";
import { label, ShellError } from "../src/diagnostics/shell-error.ts";
import { SourceFile } from "../src/source/source-file.ts";
import { stripAnsi } from "../src/terminal/escapes.ts";
import { displayWidth } from "../src/terminal/width.ts";

const PLAIN = { style: "fancy", width: 80, colour: false, links: false };

/** A label on the first place where `needle` occurs. */
function on(file, needle, text = "") {
  const start = file.text.indexOf(needle);
  return label(file.span(start, start + needle.length), text);
}

/** The lines below the code and the message. */
function frame(labels, options = {}) {
  const report = renderError(new ShellError("demo", "failed", { labels }), { ...PLAIN, ...options });
  return report.trimEnd().split("\n").slice(3);
}

describe("source frames", () => {
  test("nested tall labels each get a lane", () => {
    const file = new SourceFile("a.nu", "do {\n  if $x {\n    oops\n  }\n}\n");
    const labels = [label(file.span(3, 29), "outer"), on(file, "{\n    oops\n  }", "inner"), on(file, "oops", "here")];
    expect(frame(labels)).toEqual([
      "   ╭─[a.nu:1:4]",
      " 1 │ ╭──▶ do {",
      " 2 │ │╭─▶   if $x {",
      " 3 │ ││       oops",
      "   · ││       ──┬─",
      "   · ││         ╰── here",
      " 4 │ │├─▶   }",
      "   · │╰──── inner",
      " 5 │ ├──▶ }",
      "   · ╰───── outer",
      "   ╰────",
    ]);
  });

  test("tabs, wide characters and CRLF line up", () => {
    const file = new SourceFile("t", "a\t名前\tbad\r\nnext\r\n");
    expect(frame([on(file, "bad", "two\nlines")])).toEqual([
      "   ╭─[t:1:6]",
      " 1 │ a   名前    bad",
      "   ·             ─┬─",
      "   ·              ╰─┤ two",
      "   ·                │ lines",
      " 2 │ next",
      "   ╰────",
    ]);
  });

  test("a very long line is cut around each label", () => {
    const file = new SourceFile("t", `${"x".repeat(9000)}ONE${"y".repeat(9000)}TWO`);
    const [, line, underline] = frame([on(file, "ONE"), on(file, "TWO")]);
    expect(line).toBe(` 1 │ …${"x".repeat(30)}ONE${"y".repeat(30)}…${"y".repeat(30)}TWO`);
    expect([underline.indexOf("───"), underline.lastIndexOf("───")]).toEqual([
      line.indexOf("ONE"),
      line.indexOf("TWO"),
    ]);
  });

  test.each([24, 40, 80])("on a terminal of %i columns, lines are cut to fit and stay above their labels", (width) => {
    const file = new SourceFile("t", `${"名".repeat(50)}\n${"x".repeat(70)}ONE${"y".repeat(70)}TWO\nshort`);
    const lines = frame([on(file, "ONE"), on(file, "TWO")], { width, cutsToWidth: true });
    const [, , line, underline, last] = lines;
    expect(Math.max(...lines.map(displayWidth))).toBeLessThanOrEqual(width);
    expect(underline.indexOf("───")).toBe(line.indexOf("ONE"));
    expect(underline.lastIndexOf("───")).toBe(line.indexOf("TWO"));
    expect(last).toBe(" 3 │ short");
  });

  test("the middle of a very tall label is left out", () => {
    const file = new SourceFile("t", "line\n".repeat(500));
    const lines = frame([label(file.span(), "all")]);
    expect(lines.length).toBeLessThan(25);
    expect(lines).toContain("     ⋮ │");
    expect(lines).toContain(" 500 │ ├─▶ line");
  });

  test("distant labels and other files get frames of their own", () => {
    const [one, two] = [new SourceFile("one", "a\n\n\n\n\nb"), new SourceFile("two", "c")];
    const headers = frame([on(one, "b"), on(two, "c"), on(one, "a")]).filter((line) => line.includes("╭"));
    expect(headers).toEqual(["   ╭─[one:1:1]", "   ╭─[one:6:1]", "   ╭─[two:1:1]"]);
  });

  test("an empty label at the end of the file points after the last line", () => {
    const file = new SourceFile("t", "[1 2\n");
    expect(frame([label(file.span(5, 5), "open")]).slice(1, 3)).toEqual([" 1 │ [1 2", "   ·     ▲"]);
  });

  test("control characters in the source never reach the terminal", () => {
    const file = new SourceFile("t", "a\x1b[2Jb");
    expect(frame([on(file, "b")])[1]).toBe(" 1 │ a␛[2Jb");
  });
});

describe("colours and links", () => {
  test("outside sources are highlighted by their language", () => {
    const file = new SourceFile("a.json", '{"size": 12}', { language: "json" });
    expect(frame([on(file, "12")], { colour: true })[1]).toContain("\x1b[1;35m12\x1b[0m");
  });

  test("a url becomes a link where links are drawn", () => {
    const error = new ShellError("demo", "failed", { url: "https://example.com/e" });
    const [heading] = renderError(error, { ...PLAIN, links: true }).split("\n");
    expect(heading).toBe("Error: \x1b]8;;https://example.com/e\x1b\\demo (link)\x1b]8;;\x1b\\");
  });
});

test("any labels can be drawn at any width, and colour changes no text", () => {
  const text = fc.string({
    unit: fc.constantFrom("a", " ", "\n", "\r\n", "\t", "名", "🙂", "e\u0301", "\x07", "x".repeat(130)),
  });
  const place = fc.tuple(fc.nat(400), fc.nat(200), text);
  const style = fc.constantFrom("fancy", "nested", "plain", "short", "json");
  const property = fc.property(
    text,
    text,
    fc.array(place, { maxLength: 5 }),
    fc.nat(100),
    style,
    (source, message, places, width, style) => {
      const file = new SourceFile("t", source);
      const within = (offset) => offset % (source.length + 1);
      const labels = places.map(([start, length, note]) =>
        label(file.span(within(start), Math.min(source.length, within(start) + length)), note),
      );
      const error = new ShellError("demo", `${message}!`, { labels, inner: [new ShellError("cause", "why")] });
      const draw = (colour) => renderError(error, { style, width, colour, links: false });
      const tidy = (report) => stripAnsi(report).replace(/[ \t]+$/gm, "");
      expect(draw(false)).toContain("why");
      expect(tidy(draw(true))).toBe(tidy(draw(false)));
    },
  );
  fc.assert(property, { numRuns: 300 });
});
