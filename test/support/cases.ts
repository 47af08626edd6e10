import { expect } from "vitest";
import { runShell } from "./run-shell.ts";

const tidy = (text) => text.replace(/[ \t]+$/gm, "").trimEnd();

/** A case is "## title", code, and any of "--- stdout", "--- stderr", "--- stderr has" and "--- exit N". */
export function readCases(text) {
  return text
    .split(/^## /m)
    .slice(1)
    .map((written) => {
      const [head, ...sections] = written.split(/^--- /m);
      const [title, ...code] = head.split("\n");
      const expected = {};
      for (const [name, ...lines] of sections.map((section) => section.split("\n"))) {
        if (name.startsWith("exit ")) expected.exit = Number(name.slice("exit ".length));
        else expected[name] = tidy(lines.join("\n"));
      }
      if (sections.length === 0) throw new Error(`"${title}" expects nothing`);
      return { title, code: code.join("\n").trimEnd(), expected };
    });
}

export async function checkCase({ code, expected }) {
  const { stdout, stderr, status } = await runShell(["-n", "-c", code]);
  if ("stdout" in expected) expect(tidy(stdout), stderr).toBe(expected.stdout);
  if ("stderr" in expected) expect(tidy(stderr)).toBe(expected.stderr);
  for (const line of expected["stderr has"]?.split("\n") ?? []) expect(stderr).toContain(line);
  expect(status, stderr).toBe(expected.exit ?? 0);
}
