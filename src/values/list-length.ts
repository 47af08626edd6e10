import { ShellError } from "../diagnostics/shell-error.ts";

/** V8 aborts the process when an array grows much beyond this. */
const MAX_LIST_LENGTH = 100_000_000;

/** For code that makes a list with no bound of its own. */
export function checkListLength(length: number): void {
  if (length <= MAX_LIST_LENGTH) return;
  const help = "A list holds at most 100 million items. A stream has no limit, as long as nothing collects it.";
  throw new ShellError("nu::shell::out_of_memory", "A list is too long to hold", { help });
}
