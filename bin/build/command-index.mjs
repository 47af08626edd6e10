// Generates the module `nerite:commands`: each command's name, and how to load the file that declares it.
// A new command needs no registration, and starting the shell runs no command's module.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";

/** Runs every file under `commands/`, to learn what each declares. */
export async function findCommands(root, options) {
  const files = readdirSync(join(root, "commands"), { recursive: true })
    .filter((name) => name.endsWith(".ts") && !name.endsWith(".d.ts"))
    .map((name) => JSON.stringify(`./commands/${name.replaceAll("\\", "/")}`))
    .sort();
  return { root, files, modules: await loadAll(root, files, options) };
}

/** `loading` gives the code that loads a file. */
export function commandIndexPlugin({ root, files, modules }, loading = (file) => `require(${file})`) {
  const contents = `${indexSource(files, modules, loading)}\n${librarySource(root)}`;
  return {
    name: "command-index",
    setup(bundler) {
      bundler.onResolve({ filter: /^nerite:commands$/ }, ({ path }) => ({ path, namespace: "generated" }));
      bundler.onLoad({ filter: /./, namespace: "generated" }, () => ({ contents, resolveDir: root }));
    },
  };
}

async function loadAll(root, files, options) {
  const contents = `module.exports = [${files.map((file) => `require(${file})`).join(",")}];`;
  const { outputFiles } = await build({ ...options, stdin: { contents, resolveDir: root }, write: false });
  const bundle = join(root, "dist/index.js");
  const loaded = { exports: [] };
  new Function("module", "require", "__filename", outputFiles[0].text)(loaded, createRequire(bundle), bundle);
  return loaded.exports;
}

/** A file exports its commands one by one, or a family of them as an array. */
function indexSource(files, modules, loading) {
  const declaredIn = new Map();
  const loaders = [];
  files.forEach((file, position) => {
    const commands = new Set(
      Object.values(modules[position])
        .flat()
        .filter((item) => item?.kind === "builtin"),
    );
    for (const { name } of commands) {
      if (declaredIn.has(name)) throw new Error(`${file} declares "${name}" again`);
      declaredIn.set(name, loaders.length);
    }
    if (commands.size > 0) loaders.push(`() => ${loading(file)}`);
  });
  const positions = JSON.stringify(JSON.stringify(Object.fromEntries(declaredIn)));
  return `export const loaders = [${loaders.join(",\n")}];\nexport const positions = JSON.parse(${positions});`;
}

function librarySource(root) {
  const names = readdirSync(join(root, "commands"), { recursive: true }).filter((name) => name.endsWith(".nu"));
  const texts = names.map((name) => [name.replaceAll("\\", "/"), readFileSync(join(root, "commands", name), "utf8")]);
  return `export const standardSources = ${JSON.stringify(Object.fromEntries(texts))};`;
}
