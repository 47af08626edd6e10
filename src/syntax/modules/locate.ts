import { dirname, resolve } from "node:path";
import type { ShellError } from "../../diagnostics/shell-error.ts";
import type { SourceFile, Span } from "../../source/source-file.ts";
import { isList } from "../../values/value.ts";
import { parseError } from "../parse-errors.ts";
import { LIBRARY_ROOT } from "../parse-result.ts";
import type { Parser } from "../parser.ts";

/** Finds a file or folder: in the standard library, beside the current file, or in a library folder. */
export function locate(parser: Parser, written: string): string | undefined {
  const { files, cwd, home, libraryDirs } = parser.options;
  const exists = (path: string) => files.kindOf(path) !== undefined;
  const expand = (path: string) => (home && /^~(?:\/|$)/.test(path) ? home + path.slice(1) : path);
  const current = parser.files[parser.files.length - 1].path;
  const here = current ? dirname(current) : cwd;
  const constant = parser.scope.variable("NU_LIB_DIRS")?.value;
  const folders = [here, ...(isList(constant) ? constant.map(String) : []), ...libraryDirs];
  const candidates = folders.map((folder) => resolve(here, expand(folder), expand(written)));
  const standard = /^std(?:-rfc)?(?:\/|$)/.test(written) ? resolve(LIBRARY_ROOT, written) : undefined;
  // Each standard module is one file, but is named like a folder.
  const builtIn = standard ? [standard, `${standard.replace(/\/mod\.nu$/, "")}.nu`] : [];
  return [...builtIn, ...candidates].find(exists);
}

/** Parses with a file as the current one, unless that would go round in a circle. */
export function withinFile<T>(parser: Parser, file: SourceFile, span: Span, parse: () => T): T | undefined {
  const first = parser.files.findIndex(({ path }) => path !== undefined && path === file.path);
  if (first >= 0) {
    parser.error(circularImport([...parser.files.slice(first), file], span));
    return undefined;
  }
  parser.files.push(file);
  const result = parser.nested(span, parse);
  parser.files.pop();
  return result;
}

function circularImport(chain: readonly SourceFile[], span: Span): ShellError {
  const help = `The circle is: ${chain.map(({ name }) => name).join(" → ")}`;
  return parseError("circular_import", "Circular import.", span, "this file is already being loaded", help);
}
