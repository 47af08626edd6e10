import { Database } from "../../database/database.ts";
import { Closure } from "../../runtime/closure.ts";
import type { Builtin } from "../../runtime/define-command.ts";
import type { Expression, FunctionBody } from "../../syntax/ast.ts";
import type { ParseResult } from "../../syntax/parse-result.ts";
import { childrenOf, expressionsOf } from "../../syntax/walk.ts";

// biome-ignore format: A table reads better in rows.
const EFFECTFUL_KINDS = new Set<Expression["kind"]>([
  "external", "dynamic-call", "with-env", "unlet", "inline", "run", "import", "overlay", "invalid",
]);

/**
 * Whether an entry, and all that it visibly calls, at most reads local files. What shows only when it runs, such as
 * a closure inside a record or the `from` command that `open` picks, is refused then: see `Context.refuseIfSpeculative`.
 */
export function isHarmless({ body: entry, marks }: ParseResult): boolean {
  if (marks.some(({ kind }) => kind === "redirection")) return false;
  const bodies = new Set([entry]);
  // A set's iterator also visits what is added on the way.
  for (const body of bodies) {
    for (const used of body.uses) bodies.add(used);
    for (const { value } of body.reads) {
      if (value instanceof Closure) bodies.add(value.code.body);
      // Even reading a database takes a lock on the disk.
      if (value instanceof Database) return false;
    }
    const pending = expressionsOf(body.block);
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (hasEffect(node, entry)) return false;
      for (const child of childrenOf(node)) pending.push(child);
    }
  }
  return true;
}

function hasEffect(node: Expression, entry: FunctionBody): boolean {
  if (node.kind === "call") return node.command.kind === "builtin" && builtinHasEffect(node.command as Builtin);
  if (node.kind !== "assignment") return EFFECTFUL_KINDS.has(node.kind);
  if (node.target === "env") return true;
  const outlastsEntry = node.target.owner === undefined && node.target.span.file !== entry.span.file;
  return outlastsEntry;
}

function builtinHasEffect({ effects, changesEnv }: Builtin): boolean {
  return effects === "any" || changesEnv === true;
}
