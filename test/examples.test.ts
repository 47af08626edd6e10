// Every example that states a result is a test, run in a fresh shell and an empty folder.
import { expect, test } from "vitest";
import { createShell } from "../dist/index.js";
import { cleanEnv, inScratchFolder } from "./support/run-shell.ts";

const nowhere = { write() {} };
const examples = await createShell().run(`
  scope commands | select name examples | flatten --all | where result? != null
  | update result { to nuon --serialize } | select name description example result`);

test.each(examples)("$name: $description", ({ example, result }) =>
  inScratchFolder({}, async (cwd) => {
    const shell = createShell({ cwd, env: cleanEnv(cwd), stdout: nowhere, stderr: nowhere });
    expect(await shell.run(`do {||\n${example}\n} | to nuon --serialize`)).toBe(result);
  }),
);
