// Every example in the standard library is a test, run in a fresh shell and an empty folder.
import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, test } from "vitest";
import { createShell } from "../dist/index.js";
import { cleanEnv, inScratchFolder, root } from "./support/run-shell.ts";

/** Modules whose examples are written for `use MODULE *`. */
const UNPREFIXED = ["util", "formats", "conversions", "date", "kv", "path", "tables"];
/** These wait for a terminal. */
const INTERACTIVE = ["clip paste52", "input display"];

const nowhere = { write() {} };
const modules = ["std", "std-rfc"].flatMap((library) =>
  readdirSync(join(root, "commands", library))
    .filter((file) => file !== "mod.nu")
    .map((file) => `${library}/${basename(file, ".nu")}`),
);

for (const module of modules) {
  const use = `use ${module}${UNPREFIXED.includes(basename(module)) ? " *" : ""}`;
  const examples = await createShell().run(`${use}
    scope commands | where type == custom | select name examples | flatten --all | where example? != null
    | update result { to nuon } | select name description example result`);
  const runnable = examples.filter(({ name }) => !INTERACTIVE.includes(name));
  if (runnable.length === 0) continue;

  describe(module, () => {
    test.each(runnable)("$name: $description", ({ example, result }) =>
      inScratchFolder({}, async (cwd) => {
        const shell = createShell({ cwd, env: cleanEnv(cwd), stdout: nowhere, stderr: nowhere });
        await shell.run(use);
        expect(await shell.run(`do {||\n${example}\n} | to nuon`)).toBe(result);
      }),
    );
  });
}

test("the library's source has no parse or type errors, which importing it does not look for", async () => {
  // Examples are left out, because they use the names that an import gives.
  const check = `glob commands/std*/*.nu | where {|file|
    cd ($file | path dirname)
    not (open --raw $file | str replace --all --regex '(?ms)^@example.*?^(?=export )' '' | nu-check --as-module) }`;
  expect(await createShell({ cwd: root }).run(check)).toEqual([]);
});
