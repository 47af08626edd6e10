import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { commandPages, pagesFolder } from "../bin/build/command-docs.mjs";

test("docs/commands matches the declarations; `npm run docs` updates it", () => {
  const pages = commandPages();
  const stored = readdirSync(pagesFolder);
  const isStale = (name) => readFileSync(join(pagesFolder, name), "utf8") !== pages[name];
  expect(stored.sort()).toEqual(Object.keys(pages).sort());
  expect(stored.filter(isStale)).toEqual([]);
}, 30_000);
