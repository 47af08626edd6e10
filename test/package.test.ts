// Unpacks what `npm pack` makes, as an install would, and uses it from outside the project.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { inScratchFolder, root } from "./support/run-shell.ts";

const consumer = `
import { createShell, defineCommand, nu, ShellError, t } from "nerite";

const pad = defineCommand({
  name: "pad",
  input: t.string,
  args: { width: t.int, filler: { type: t.string, optional: true } },
  flags: { right: { short: "r" } },
  run(text, { width, filler, right }) {
    // @ts-expect-error The types of the arguments follow from the signature.
    width satisfies string;
    return right ? text.padEnd(width, filler) : text.padStart(width, filler);
  },
});
const padded: string = await createShell({ commands: [pad] }).run<string>("'a' | pad 3 x");
const rows: number[] = [];
for await (const row of nu<number[]>\`'[1, 2]' | from yaml\`) rows.push(row);
const code = await nu\`1 / 0\`.catch((error) => error instanceof ShellError && error.code);
console.log(padded, rows.join(), code);
`;
const compilerOptions = { strict: true, module: "nodenext", target: "es2023", types: [] };
const files = {
  "consumer.mts": consumer,
  "tsconfig.json": JSON.stringify({ compilerOptions, files: ["consumer.mts"] }),
};

test("the packed package runs, and its types check a consumer", () =>
  inScratchFolder(files, (cwd) => {
    const run = (program, ...args) => execFileSync(program, args, { cwd, encoding: "utf8", stdio: "pipe" });
    const installed = join(cwd, "node_modules/nerite");
    const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
    // `npm pack` always runs `prepare`, which would rebuild under the other tests, so it packs a copy without scripts.
    const copy = join(cwd, "copy");
    for (const name of manifest.files) cpSync(join(root, name), join(copy, name), { recursive: true });
    writeFileSync(join(copy, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));
    const tarball = run("npm", "pack", "--silent", copy).trim();
    mkdirSync(installed, { recursive: true });
    run("tar", "xzf", tarball, "-C", installed, "--strip-components=1");
    for (const name of Object.keys(manifest.dependencies)) {
      mkdirSync(dirname(join(cwd, "node_modules", name)), { recursive: true });
      symlinkSync(join(root, "node_modules", name), join(cwd, "node_modules", name));
    }
    expect(run(process.execPath, join(installed, manifest.bin.nerite), "-c", "use std/math; $math.PI > 3")).toBe(
      "true\n",
    );
    run(join(root, "node_modules/.bin/tsc"));
    expect(run(process.execPath, "consumer.mjs")).toBe("xxa 1,2 nu::shell::division_by_zero\n");
  }));
