import { createRequire } from "node:module";

/** Loads a package when it is first needed: `const yaml = lazyModule<typeof import("yaml")>("yaml")`, then `yaml()`. */
export function lazyModule<Exports>(name: string): () => Exports {
  let loaded: Exports | undefined;
  return () => {
    loaded ??= createRequire(import.meta.filename)(name) as Exports;
    return loaded;
  };
}

const importer = lazyModule<(url: string) => Promise<unknown>>("./import-module.cjs");

/** `import(url)`, which code that is loaded through V8's code cache cannot do itself. Relative URLs start at `dist`. */
export function importModule<Exports>(url: string): Promise<Exports> {
  return importer()(url) as Promise<Exports>;
}
