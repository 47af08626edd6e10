import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "vitest";
import { checkCase, readCases } from "./support/cases.ts";
import { root } from "./support/run-shell.ts";

const folder = join(root, "test/transcripts");

for (const name of readdirSync(folder)) {
  describe.concurrent(name, () => {
    for (const written of readCases(readFileSync(join(folder, name), "utf8")))
      test(written.title, () => checkCase(written));
  });
}
