import { createRequire } from "node:module";

/** Loads a package when it is first needed: `const yaml = lazyModule<typeof import("yaml")>("yaml")`, then `yaml()`. */
export function lazyModule<Exports>(name: string): () => Exports {
  let loaded: Exports | undefined;
  return () => {
    loaded ??= createRequire(import.meta.filename)(name) as Exports;
    return loaded;
  };
}
