import type { ShellError } from "../shell-error.ts";

/** An error and then all its causes, each before its own. A retry loop can make a chain too long for recursion. */
export function withCauses(error: ShellError): ShellError[] {
  const all = new Set<ShellError>();
  const pending = [error];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (all.has(next)) continue;
    all.add(next);
    for (const cause of next.inner.toReversed()) pending.push(cause);
  }
  return [...all];
}

export function headingOf(error: ShellError): string {
  return error.severity === "warning" ? "Warning" : "Error";
}
