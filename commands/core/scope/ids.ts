import type { Shell } from "../../../src/runtime/shell.ts";

type IdKind = "declaration" | "variable" | "module";

const createIds = (): Record<IdKind, Map<object, number>> => ({
  declaration: new Map(),
  variable: new Map(),
  module: new Map(),
});

/** The number by which scripts tell definitions apart. Nothing else needs one, so it is given on first sight. */
export function idOf(shell: Shell, kind: IdKind, definition: object): number {
  const ids = shell.state(createIds)[kind];
  const id = ids.get(definition) ?? ids.size;
  ids.set(definition, id);
  return id;
}

export function definitionWithId(shell: Shell, kind: IdKind, id: number): object | undefined {
  return [...shell.state(createIds)[kind].keys()][id];
}
