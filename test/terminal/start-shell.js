import { onTestFinished } from "vitest";
import { makeHome, TerminalSession } from "./terminal-session.js";

/** Longer than a session waits, so that a failure shows the screen. */
export const PATIENT = { timeout: 90_000 };

/** Starts a shell in a scratch home, which is removed when the test ends. */
export function startShell({ files = {}, config = "", home, ...options } = {}) {
  const settings = `$env.config.show_banner = false\n${config}`;
  const shell = new TerminalSession({
    home: home ?? makeHome({ ".config/nerite/config.nu": settings, ...files }),
    ...options,
  });
  onTestFinished(() => shell.close());
  return shell;
}
