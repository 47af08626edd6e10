/** Loads a package when it is first needed: `const yaml = lazyModule<typeof import("js-yaml")>("js-yaml")`, then `yaml()`. */
export function lazyModule<Exports>(name: string): () => Exports {
  let loaded: Exports | undefined;
  return () => {
    loaded ??= require(name) as Exports;
    return loaded;
  };
}

/** `import(url)`, which code that is loaded through V8's code cache cannot do itself. Relative URLs start at `dist`. */
export function importModule<Exports>(url: string): Promise<Exports> {
  const importer = import.meta.filename.replace(/[^/]*$/, "import-module.cjs");
  return lazyModule<(url: string) => Promise<Exports>>(importer)()(url);
}
