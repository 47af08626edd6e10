import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build, transform } from "esbuild";
import { commandIndexPlugin } from "./command-index.mjs";
import { withRestartableModules } from "./restartable-modules.mjs";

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
const plugins = [await commandIndexPlugin(root, commonJs)];

const shell = await build({ ...commonJs, plugins, entryPoints: ["src/cli/main.ts"], write: false });
// A smaller bundle starts sooner. Set NERITE_READABLE=1 to build one that can be profiled and debugged.
const minify = !process.env.NERITE_READABLE;
const wrapped = `(function (module, require, __filename) {\n${withRestartableModules(shell.outputFiles[0].text)}\n})`;
const { code } = await transform(wrapped, { minifyWhitespace: minify, target: "node20" });
writeFileSync(join(dist, "cli.cjs"), asAscii(code));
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
  plugins,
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
execFileSync(process.execPath, [join(root, "bin/build/code-cache.cjs")], { stdio: ["ignore", "ignore", "inherit"] });

/** The launcher reads one byte per character, and esbuild leaves regex literals unescaped. */
function asAscii(code) {
  return code.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
