import { Halt } from "../../../src/diagnostics/shell-error.ts";
import { type Call, shellError } from "../../../src/kit.ts";
import { openTerminal, type Terminal } from "../../../src/repl/terminal/terminal.ts";

/** The terminal, for a command that cannot work without one. */
export function terminalFor(call: Call): Terminal {
  const terminal = call.shell.host.ownsStdin ? openTerminal() : undefined;
  if (terminal) return terminal;
  const text = `\`${call.site.name}\` reads the keyboard`;
  throw shellError("io::uncategorized_error", "There is no terminal", call.head, text);
}

/** Ctrl-C sends no signal while keys are read one by one, so its effect is thrown instead. */
export function interruption(): Halt {
  return new Halt("cancel", 130);
}
