// Builds the command line as many small scripts, each with V8's code cache beside it, so that a run reads and
// compiles only what it uses. Every `require("…")` of a literal path in the source is a place to split.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import { build, transform } from "esbuild";

const MAIN = "src/cli/main.ts";

/** How generated and rewritten code names a module that is loaded on first use. */
export const onFirstUse = (quotedPath) => `import("lazy:${quotedPath.slice(1)})`;

export async function buildChunks(folder, options, commandIndex) {
  const { outputFiles } = await build({
    ...options,
    entryPoints: { main: MAIN },
    format: "esm",
    splitting: true,
    chunkNames: "[hash]",
    outdir: folder,
    write: false,
    define: { "import.meta.filename": "__filename" },
    plugins: [commandIndex, splitAtRequires(options.absWorkingDir)],
  });
  const scripts = await Promise.all(outputFiles.map(({ text }) => toScript(text)));
  const caches = eagerCaches(scripts, outputFiles);
  mkdirSync(folder);
  for (const [index, { path }] of outputFiles.entries()) {
    const name = join(folder, basename(path, ".js"));
    writeFileSync(`${name}.js`, scripts[index]);
    writeFileSync(`${name}.cache`, caches[index]);
  }
  const core = outputFiles.reduce((largest, file) => (file.text.length > largest.text.length ? file : largest));
  const warmUp = [join(import.meta.dirname, "core-cache.cjs"), core.path.replace(/\.js$/, "")];
  execFileSync(process.execPath, warmUp, { stdio: ["ignore", "ignore", "inherit"] });
}

function splitAtRequires(root) {
  return {
    name: "split-at-requires",
    setup(bundler) {
      bundler.onLoad({ filter: /\.ts$/, namespace: "file" }, ({ path }) => {
        const contents = readFileSync(path, "utf8").replace(/\brequire\(("[^"]+")\)/g, (_, target) =>
          onFirstUse(target),
        );
        return { contents, loader: "ts" };
      });
      bundler.onResolve({ filter: /^lazy:/ }, async ({ path, resolveDir }) => {
        const target = await bundler.resolve(path.slice("lazy:".length), { resolveDir, kind: "import-statement" });
        return { path: target.path, namespace: "lazy", errors: target.errors };
      });
      // Each part also imports the core, which is loaded anyway. Otherwise esbuild would cut the core into many pieces.
      bundler.onLoad({ filter: /./, namespace: "lazy" }, ({ path }) => {
        const target = JSON.stringify(path);
        const ofPackage = path.includes("node_modules") ? `export { default } from ${target};` : "";
        return { contents: `import "./${MAIN}"; export * from ${target}; ${ofPackage}`, resolveDir: root };
      });
    },
  };
}

/** An ES module from esbuild, as a function that the launcher can load without waiting. */
async function toScript(module) {
  const source = (path) => (path.startsWith("./") ? `load("${basename(path, ".js")}")` : `require("${path}")`);
  let exported = "";
  const body = module
    .replace(/^import "([^"]+)";$/gm, (_, path) => `${source(path)};`)
    .replace(/^import (?:\* as )?([\w$]+) from "([^"]+)";$/gm, (_, name, path) => `const ${name} = ${source(path)};`)
    .replace(
      /^import (\{[^}]*\}) from "([^"]+)";$/gm,
      (_, names, path) => `const ${names.replaceAll(" as ", ": ")} = ${source(path)};`,
    )
    .replace(/\bimport\("(\.\/\w+\.js)"\)/g, (_, path) => source(path))
    // esbuild turns every top-level `const` into a `var`, which V8 cannot fold into the code that uses it.
    .replace(/^var (?=[A-Z]\w* = )/gm, "const ")
    .replace(/^export (\{[^}]*\});$/m, (_, names) => {
      exported = names.replace(/([\w$]+) as ([\w$]+)/g, "$2: $1");
      return "";
    });
  const wrapped = `(function (load, require, __filename) {"use strict";\n${body}\nreturn ${exported || "{}"};\n})`;
  // Set NERITE_READABLE=1 for a build that can be profiled and debugged.
  const minify = !process.env.NERITE_READABLE;
  const { code } = await transform(wrapped, { minifyWhitespace: minify, minifyIdentifiers: minify, target: "node20" });
  // The launcher reads one byte per character, and esbuild leaves regex literals unescaped.
  return code.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Code caches that hold every function. V8 accepts a cache only under the flags that were set when it was written. */
function eagerCaches(scripts, files) {
  setFlagsFromString("--no-lazy");
  const compiled = scripts.map((code, index) => new Script(code, { filename: basename(files[index].path) }));
  setFlagsFromString("--lazy");
  return compiled.map((script) => script.createCachedData());
}
