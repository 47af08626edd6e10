import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { compileFunction } from "node:vm";
import { build } from "esbuild";
import { commandIndexPlugin, findCommands } from "../../bin/build/command-index.mjs";

const root = fileURLToPath(new URL("../..", import.meta.url));
const filename = join(root, "dist/index.js");
const require = createRequire(filename);

const options = {
  absWorkingDir: root,
  bundle: true,
  platform: "node",
  format: "cjs",
  external: Object.keys(require("../package.json").dependencies),
  define: { "import.meta.filename": "__filename" },
  logLevel: "warning",
};
const { outputFiles } = await build({
  ...options,
  plugins: [commandIndexPlugin(await findCommands(root, options))],
  entryPoints: ["test/support/internals-entry.ts"],
  write: false,
});
const loaded = { exports: {} };
compileFunction(outputFiles[0].text, ["module", "require", "__filename"])(loaded, require, filename);

/** The exports of internals-entry.ts, bundled in memory. */
export const internals = loaded.exports;
