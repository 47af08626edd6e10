import type { FunctionBody, Variable } from "../syntax/ast.ts";

const known = new WeakMap<FunctionBody, readonly Variable[]>();

/**
 * The locals of enclosing code that a body needs, itself or through what it calls. A closure keeps their values, and a
 * nested command is passed them, so that every body can be compiled on its own, when it is first used.
 */
export function capturesOf(body: FunctionBody): readonly Variable[] {
  if (!body.parent) return [];
  const captures = known.get(body) ?? findCaptures(body);
  known.set(body, captures);
  return captures;
}

function findCaptures(body: FunctionBody): Variable[] {
  const ancestors = new Set<FunctionBody>();
  for (let outer = body.parent; outer; outer = outer.parent) ancestors.add(outer);
  const isCaptured = ({ kind, owner }: Variable) => (owner ? kind !== "const" && ancestors.has(owner) : kind === "mut");
  const captures = new Set<Variable>();
  const reached = new Set([body]);
  for (const { reads, uses } of reached) {
    for (const variable of reads) if (isCaptured(variable)) captures.add(variable);
    for (const used of uses) if (used.parent) reached.add(used);
  }
  return [...captures];
}
