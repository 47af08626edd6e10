import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { buildChunks, onFirstUse } from "./chunks.mjs";
import { commandIndexPlugin, findCommands } from "./command-index.mjs";

const root = fileURLToPath(new URL("../..", import.meta.url));
const dist = join(root, "dist");
const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

// `dependencies` stay outside and are loaded on first use; a `devDependency` that the source imports is bundled.
const common = {
  absWorkingDir: root,
  bundle: true,
  platform: "node",
  target: "node20",
  external: Object.keys(manifest.dependencies),
  legalComments: "none",
  logLevel: "warning",
};
const commonJs = { ...common, format: "cjs", define: { "import.meta.filename": "__filename" } };

rmSync(dist, { recursive: true, force: true });
mkdirSync(dist);
const commands = await findCommands(root, commonJs);
await buildChunks(join(dist, "cli"), common, commandIndexPlugin(commands, onFirstUse));
await build({
  ...common,
  entryPoints: ["src/repl/panels/worker.ts"],
  outfile: join(dist, "ui.mjs"),
  format: "esm",
  minify: true,
  // Ink imports its developer tools only when `DEV` is set, and the worker is given no environment.
  external: ["./devtools.js"],
  define: { "process.env.NODE_ENV": '"production"' },
  banner: { js: 'const require = (await import("node:module")).createRequire(import.meta.url);' },
});
await build({
  ...common,
  plugins: [commandIndexPlugin(commands)],
  entryPoints: ["src/index.ts"],
  outfile: join(dist, "index.js"),
  format: "esm",
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module";\nconst require = requireFrom(import.meta.url);',
  },
});
copyFileSync(join(root, "src/library/api.d.ts"), join(dist, "index.d.ts"));
// Code that is loaded through the code cache cannot use `import()` itself.
writeFileSync(join(dist, "import-module.cjs"), "module.exports = (url) => import(url);\n");
