// A shell in a real pseudo-terminal, seen through a terminal emulator. Nothing here waits for a fixed time.
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import pty from "@lydell/node-pty";
import xterm from "@xterm/headless";

export const LAUNCHER = fileURLToPath(new URL("../../bin/nerite.js", import.meta.url));
const PATIENCE_MILLISECONDS = 30_000;

export const keys = {
  up: "\x1b[A",
  down: "\x1b[B",
  right: "\x1b[C",
  left: "\x1b[D",
  // The unambiguous spelling, which needs no silence after it.
  escape: "\x1b[27u",
  backspace: "\x7f",
  control: (letter) => String.fromCharCode(letter.charCodeAt(0) & 0x1f),
  alt: (letter) => `\x1b${letter}`,
  paste: (text) => `\x1b[200~${text}\x1b[201~`,
};

/** A scratch home directory that holds some files. */
export function makeHome(files = {}) {
  const home = realpathSync(mkdtempSync(join(tmpdir(), "nerite-terminal-")));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(home, name)), { recursive: true });
    writeFileSync(join(home, name), text);
  }
  return home;
}

export class TerminalSession {
  constructor({ home, args = [], columns = 80, rows = 24, env = {}, program = [process.execPath, LAUNCHER] }) {
    this.home = home;
    this.emulator = new xterm.Terminal({ cols: columns, rows, allowProposedApi: true });
    this.process = pty.spawn(program[0], [...program.slice(1), ...args], {
      cols: columns,
      rows,
      cwd: home,
      env: { HOME: home, PATH: process.env.PATH, TERM: "xterm-256color", LANG: "C.UTF-8", ...env },
    });
    this.watchers = new Set();
    this.process.onData((data) => this.emulator.write(data, () => this.watchers.forEach((check) => check())));
    this.exited = new Promise((resolve) => this.process.onExit(({ exitCode }) => resolve(exitCode)));
  }

  type(...pieces) {
    this.process.write(pieces.join(""));
  }

  resize(columns, rows) {
    this.emulator.resize(columns, rows);
    this.process.resize(columns, rows);
  }

  /** The scrollback and the screen, a row to a line. */
  get text() {
    const buffer = this.emulator.buffer.active;
    const rows = Array.from({ length: buffer.length }, (_, row) => buffer.getLine(row).translateToString(true));
    return rows
      .map((row) => row.trimEnd())
      .join("\n")
      .trimEnd();
  }

  get cursorRow() {
    const buffer = this.emulator.buffer.active;
    return buffer.getLine(buffer.baseY + buffer.cursorY);
  }

  /** The cursor's row, up to the cursor. */
  get beforeCursor() {
    return this.cursorRow.translateToString(false, 0, this.emulator.buffer.active.cursorX);
  }

  until(condition, description = String(condition)) {
    return new Promise((resolve, reject) => {
      const finish = (settle) => {
        clearTimeout(timer);
        this.watchers.delete(check);
        settle();
      };
      const fail = () => reject(new Error(`Waited in vain for ${description}. The screen:\n${this.text}`));
      const timer = setTimeout(() => finish(fail), PATIENCE_MILLISECONDS);
      const check = () => condition() && finish(resolve);
      this.watchers.add(check);
      check();
    });
  }

  sees(wanted) {
    const isShown = () => (typeof wanted === "string" ? this.text.includes(wanted) : wanted.test(this.text));
    return this.until(isShown, String(wanted));
  }

  /** Waits for the prompt, with this text between it and the cursor. */
  prompts(entry = "", prompt = "~> ") {
    return this.until(() => this.beforeCursor === prompt + entry, `the prompt "${prompt}${entry}"`);
  }

  async close() {
    this.process.kill("SIGKILL");
    await this.exited;
    rmSync(this.home, { recursive: true, force: true });
  }
}
