import { spawnSync } from "node:child_process";
import { hostname } from "node:os";
import { ShellError } from "../diagnostics/shell-error.ts";
import type { Context } from "../runtime/context.ts";
import { systemReason } from "../system/io-error.ts";
import { CodeAdvisor } from "./code-advisor.ts";
import { EditorScreen, type Prompt } from "./editor/editor-screen.ts";
import { editExternally } from "./editor/external-editor.ts";
import { Keymap } from "./editor/keymap.ts";
import { LineEditor, type Outcome } from "./editor/line-editor.ts";
import type { Entries } from "./entries.ts";
import { Highlighter } from "./highlighter.ts";
import type { HistoryFile } from "./history/history-file.ts";
import type { Hooks } from "./hooks.ts";
import { currentPrompt, transientPrompt } from "./prompt.ts";
import type { Runner } from "./runner.ts";
import { type Session, sessionOf } from "./session.ts";
import { beforePrompt, beforeRunning, zoneMark } from "./shell-integration.ts";
import type { Terminal } from "./terminal/terminal.ts";

const INTERRUPTED = 130;
/** Leaves the alternate screen, shows the cursor, and turns the mouse off. */
const ORDINARY_SCREEN = "\x1b[?1047l\x1b[?25h\x1b[?1000l\x1b[?1002l\x1b[?1003l\x1b[?1006l";

/** The loop of prompt, entry and result on a terminal. */
export class InteractivePrompt {
  private readonly runner: Runner;
  private readonly hooks: Hooks;
  private readonly entries: Entries;
  private readonly terminal: Terminal;
  private readonly context: Context;
  private readonly session: Session;
  private readonly history: HistoryFile;
  private readonly highlighter: Highlighter;
  private readonly screen: EditorScreen;
  private hasWarnedOfHistory = false;

  constructor(runner: Runner, hooks: Hooks, entries: Entries, terminal: Terminal) {
    this.runner = runner;
    this.hooks = hooks;
    this.entries = entries;
    this.terminal = terminal;
    this.context = runner.engine.context;
    this.session = sessionOf(runner.engine);
    this.history = this.session.history(this.context);
    this.highlighter = new Highlighter(this.context);
    this.screen = new EditorScreen(this.context, terminal, (text, cursor) => this.highlighter.highlight(text, cursor));
    this.session.redraw = () => this.screen.redraw();
  }

  /** Returns at Ctrl-D. `exit` and the signals that end the shell are thrown. */
  async loop(): Promise<void> {
    const { buffer } = this.session;
    process.on("exit", () => this.withHistory(() => this.history.finish()));
    for (;;) {
      const outcome = await this.read(await this.prepare());
      if (outcome.kind === "end") return;
      if (outcome.kind === "cancel") buffer.reset();
      if (outcome.kind === "submit") await this.submit(buffer.text);
      if (outcome.kind === "run") await this.entries.run(outcome.code);
      if (outcome.kind === "open-editor") await this.runner.attempt((context) => editExternally(context, buffer));
    }
  }

  private async prepare(): Promise<Prompt> {
    const { context, hooks, runner } = this;
    this.session.promptChanges = {};
    await hooks.fireForChangedVariables();
    await hooks.fire("pre_prompt");
    for (const problem of Keymap.of(context.settings).problems.splice(0)) runner.engine.report(problem);
    this.withHistory(() => this.history.refresh(context.settings.get("history.isolation") === true));
    this.history.parseInBackground();
    this.highlighter.forget();
    followDirectory(context.cwd);
    return currentPrompt(runner);
  }

  private async read(usualPrompt: Prompt): Promise<Outcome> {
    const { context, session, screen, runner } = this;
    const advisor = new CodeAdvisor(runner, this.terminal, screen.painter, this.highlighter);
    const editor = new LineEditor(context, session.buffer, advisor);
    const prompt = () => ({ ...usualPrompt, ...session.promptChanges });
    const { submitsAtOnce } = session;
    session.submitsAtOnce = false;
    const introduction = beforePrompt(context);
    const outcome: Outcome = submitsAtOnce
      ? { kind: "submit" }
      : await screen.read(editor, prompt, runner.lifetime, introduction);
    if (outcome.kind === "run" || outcome.kind === "open-editor") screen.painter.erase();
    else screen.commit(editor, { ...prompt(), ...(await transientPrompt(runner)) });
    return outcome;
  }

  private async submit(text: string): Promise<void> {
    const { context, terminal, history, session } = this;
    if (text.trim() === "") return session.buffer.reset();
    const isPrivate = /^[ \t]/.test(text) && context.settings.get("history.ignore_space_prefixed") === true;
    const time = new Date().toISOString();
    if (!isPrivate) {
      history.begin({ command: text, time, directory: context.cwd, session: session.id, host: hostname() });
    }
    await this.hooks.fire("pre_execution");
    session.buffer.reset();
    // A process that is replaced gets no later chance to write.
    if (/(^|[;\n])\s*exec\s/.test(text)) this.withHistory(() => history.finish());
    terminal.write(beforeRunning(context, text));
    const outcome = await this.entries.run(text);
    this.withHistory(() => history.finish(outcome));
    if (outcome.status < 0 || outcome.status > INTERRUPTED) this.mendTerminal();
    terminal.write(zoneMark(context, `D;${outcome.status}`));
  }

  /** A program that was killed had no chance to put the terminal back. */
  private mendTerminal(): void {
    spawnSync("stty", ["icanon", "echo", "isig", "icrnl", "opost"], { stdio: ["inherit", "ignore", "ignore"] });
    this.terminal.write(ORDINARY_SCREEN);
  }

  private withHistory(work: () => void): void {
    try {
      work();
    } catch (error) {
      if (this.hasWarnedOfHistory) return;
      this.hasWarnedOfHistory = true;
      const details = { help: `${systemReason(error)}: ${this.history.path}`, severity: "warning" } as const;
      this.runner.engine.report(new ShellError("nu::shell::io::history", "The history is not being saved", details));
    }
  }
}

/** Terminals and tmux open a new tab in the directory of the process. */
function followDirectory(directory: string): void {
  try {
    process.chdir(directory);
  } catch {
    // It has been removed, which the next command that needs it will say.
  }
}
