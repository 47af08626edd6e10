import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { root } from "./support/run-shell.ts";

/** Lowest first. Code may import from its own layer and from those before it. */
const LAYERS = [
  ["source", "terminal", "lazy-module.ts"],
  ["diagnostics"],
  ["values"],
  ["syntax"],
  ["runtime"],
  ["compile"],
  ["engine"],
  ["system", "table", "formats", "database", "network"],
  ["repl", "kit.ts"],
  ["commands"],
  ["catalogue"],
  ["library"],
  ["cli", "index.ts"],
];

const sources = ["src", "commands"].flatMap((folder) =>
  readdirSync(join(root, folder), { recursive: true })
    .filter((name) => /\.tsx?$/.test(name))
    .map((name) => join(folder, name)),
);
const layerOf = (path) =>
  LAYERS.findIndex((names) => names.includes(path.startsWith("src/") ? path.split("/")[1] : "commands"));

/** What a file loads when it runs. Imports of types alone leave no trace. */
function importsOf(path) {
  const statements = readFileSync(join(root, path), "utf8").matchAll(
    /^(?:import|export) (?!type )[^;]*?from "([^"]+)"/gm,
  );
  return [...statements].map(([, target]) => (target.startsWith(".") ? join(dirname(path), target) : target));
}

const imports = new Map(sources.map((path) => [path, importsOf(path)]));

test("imports point down the layers", () => {
  const upward = [...imports].flatMap(([path, targets]) =>
    targets
      .filter((target) => imports.has(target) && layerOf(target) > layerOf(path))
      .map((target) => `${path} → ${target}`),
  );
  expect(sources.filter((path) => layerOf(path) < 0)).toEqual([]);
  expect(upward).toEqual([]);
});

test("imports form no cycle", () => {
  const cleared = new Set();
  const visit = (path, trail) => {
    if (cleared.has(path) || !imports.has(path)) return;
    expect(trail, `a cycle through ${path}`).not.toContain(path);
    for (const target of imports.get(path)) visit(target, [...trail, path]);
    cleared.add(path);
  };
  for (const path of sources) visit(path, []);
});

test("the engine and what is below it leave the operating system alone", () => {
  const core = sources.filter((path) => layerOf(path) <= layerOf("src/engine"));
  const touchesSystem = (path) =>
    /"node:(?:fs|os|child_process|net|tty)"|\bprocess\.(?:env|cwd|std|exit|on)/.test(
      readFileSync(join(root, path), "utf8"),
    );
  expect(core.filter(touchesSystem)).toEqual([]);
});
