// In the README and the manual, a `nu` or `js` block that is followed by an `output` block is a test.
import { execFile } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { describe, expect, test } from "vitest";
import { cleanEnv, inScratchFolder, root, runShell } from "./support/run-shell.ts";

const EXAMPLE = /^```(nu|js)\n((?:(?!```).*\n)*)```\n+```output\n((?:(?!```).*\n)*)```/gm;
const pages = ["README.md", ...readdirSync(join(root, "docs")).map((name) => `docs/${name}`)].filter((name) =>
  name.endsWith(".md"),
);
const tidy = (text) => text.replace(/[ \t]+$/gm, "").trimEnd();

function runProgram(code) {
  return inScratchFolder({ "example.mjs": code }, (cwd) => {
    mkdirSync(join(cwd, "node_modules"));
    symlinkSync(root, join(cwd, "node_modules/nerite"));
    return promisify(execFile)(process.execPath, ["example.mjs"], { cwd, env: cleanEnv(cwd) });
  });
}

describe.concurrent("the manual", () => {
  for (const page of pages) {
    const text = readFileSync(join(root, page), "utf8");
    for (const { 1: language, 2: code, 3: output, index } of text.matchAll(EXAMPLE)) {
      test(`${page}:${text.slice(0, index).split("\n").length}`, async () => {
        const { stdout, stderr } = await (language === "js"
          ? runProgram(code)
          : runShell(["-n", "-c", code.trimEnd()]));
        expect(tidy(stdout + stderr)).toBe(tidy(output));
      });
    }
  }
});
