import { standardSources } from "nerite:commands";
import { SourceFile } from "../source/source-file.ts";
import { LIBRARY_ROOT, type ModuleFiles } from "../syntax/parse-result.ts";

/** Adds the standard library's files, which are part of the bundle, to those on disk. */
export function withStandardLibrary(files: ModuleFiles): ModuleFiles {
  const nameOf = (path: string) =>
    path.startsWith(`${LIBRARY_ROOT}/`) ? path.slice(LIBRARY_ROOT.length + 1) : undefined;
  const has = (name: string) => Object.hasOwn(standardSources, name);
  return {
    kindOf(path) {
      const name = nameOf(path);
      if (name === undefined) return files.kindOf(path);
      if (has(name)) return "file";
      return has(`${name}/mod.nu`) ? "directory" : undefined;
    },
    read(path) {
      const name = nameOf(path);
      if (name === undefined) return files.read(path);
      return has(name) ? new SourceFile(name, standardSources[name], { path, language: "nu" }) : undefined;
    },
  };
}
