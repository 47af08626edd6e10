import { type ArgumentsOf, type CellPath, toggle } from "../../src/kit.ts";

/** The flags of `get`, `select` and `reject`. */
export const pathFlags = {
  optional: toggle("o", "Allow for missing columns and rows, as if each step of a path ended in `?`."),
  ignoreCase: toggle(null, "Match column names in any letter case, as if each step of a path ended in `!`."),
  ignoreErrors: toggle("i", "A deprecated name for --optional."),
};

export const ignoreErrorsDeprecation = { flag: "ignore-errors", since: "0.106.0", help: "Write `--optional` or `-o`." };

export function relaxPaths(paths: readonly CellPath[], flags: ArgumentsOf<typeof pathFlags>): readonly CellPath[] {
  const optional = flags.optional || flags.ignoreErrors;
  if (!optional && !flags.ignoreCase) return paths;
  return paths.map((path) => path.relaxed({ optional, ignoreCase: flags.ignoreCase }));
}
