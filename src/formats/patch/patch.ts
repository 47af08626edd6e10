import type { Value } from "../../values/value.ts";
import { DataFault } from "../data-fault.ts";
import { patchJson, relaidJson } from "../json/patch.ts";
import { readJson } from "../json/read.ts";
import { MAX_PATCHED_TEXT } from "../limits.ts";
import { patchToml } from "../toml/patch.ts";
import { readToml } from "../toml/read.ts";
import { patchYaml, readYamlFile } from "../yaml/patch.ts";
import { sameData } from "./same-data.ts";

interface Patchable {
  read(text: string): Value;
  patch(text: string, value: Value): string | undefined;
}

const YAML: Patchable = { read: readYamlFile, patch: patchYaml };
const FORMATS = new Map<string, Patchable>([
  ["json", { read: readJson, patch: patchJson }],
  ["toml", { read: readToml, patch: patchToml }],
  ["yaml", YAML],
  ["yml", YAML],
]);

/** Changing an anchored YAML value changes its aliases too, which a further pass spells out. */
const MAX_PASSES = 4;
const LARGE_TEXT = 100_000;

export function isPatchable(extension: string): boolean {
  return FORMATS.has(extension);
}

/** `old`, edited to hold the same data as `fresh`. Where no edit reads back as that data, it is `fresh` itself. */
export function patchedText(extension: string, old: string, fresh: string): string {
  const format = FORMATS.get(extension);
  if (!format || old.trim() === "") return fresh;
  const usesCrlf = old.includes("\r\n") && !/(?<!\r)\n/.test(old);
  try {
    const relaid = extension === "json" && old.length > LARGE_TEXT ? relaidJson(old, fresh) : undefined;
    if (relaid !== undefined || old.length > MAX_PATCHED_TEXT) return relaid ?? fresh;
    const wanted = format.read(fresh);
    let text: string | undefined = usesCrlf ? old.replaceAll("\r\n", "\n") : old;
    for (let pass = 0; pass < MAX_PASSES; pass++) {
      text = format.patch(text, wanted);
      if (text === undefined) break;
      const result = usesCrlf ? text.replaceAll("\n", "\r\n") : text;
      if (sameData(format.read(result), wanted, false)) return result;
    }
  } catch (error) {
    if (!(error instanceof DataFault)) throw error;
  }
  return fresh;
}
