import { isatty } from "node:tty";
import { Halt } from "../diagnostics/shell-error.ts";
import type { Engine } from "../engine/engine.ts";
import type { Context } from "../runtime/context.ts";
import { SourceFile } from "../source/source-file.ts";
import { stdinStream } from "../system/stdin.ts";
import { paint } from "../terminal/style.ts";
import { toRows } from "../values/streams/pipe-data.ts";
import { Entries } from "./entries.ts";
import { Highlighter } from "./highlighter.ts";
import { Hooks } from "./hooks.ts";
import { InteractivePrompt } from "./interactive-prompt.ts";
import { Palette } from "./palette.ts";
import { withUsualIndicators } from "./prompt.ts";
import { Runner } from "./runner.ts";
import { sessionOf } from "./session.ts";
import { loadStartupFiles, type StartupOptions } from "./startup-files.ts";
import { openTerminal } from "./terminal/terminal.ts";

interface ReplOptions extends StartupOptions {
  /** Code to run before the first prompt. */
  readonly execute?: string;
  readonly history: boolean;
}

/** Runs the interactive shell, and gives its exit status. */
export async function runRepl(engine: Engine, options: ReplOptions): Promise<number> {
  const { context } = engine;
  const runner = new Runner(engine);
  const hooks = new Hooks(runner);
  const entries = new Entries(runner, hooks);
  const session = sessionOf(engine);
  session.id = Date.now() * 1000 + (process.pid % 1000);
  session.keepsHistory = options.history;
  const depth = (Number(context.env.get("SHLVL")) || 0) + 1;
  context.env = withUsualIndicators(context)
    .with("SHLVL", depth)
    .with("LAST_EXIT_CODE", 0)
    .with("CMD_DURATION_MS", "0");
  runner.listenForSignals();
  try {
    await runner.attempt(() => loadStartupFiles(engine, options));
    if (options.execute !== undefined) await entries.run(options.execute);
    const terminal = isatty(0) ? openTerminal() : undefined;
    if (!terminal) return await runPipedEntries(runner, entries);
    if (options.execute === undefined) terminal.write(banner(context));
    await new InteractivePrompt(runner, hooks, entries, terminal).loop();
    return 0;
  } catch (error) {
    if (error instanceof Halt) return error.status;
    throw error;
  }
}

function banner(context: Context): string {
  const setting = context.settings.get("show_banner");
  if (setting === false || setting === "none") return "";
  const palette = new Palette(context);
  const tips = setting === "short" ? "" : "  Tab completes, Ctrl-R searches the history, `help` tells more.";
  return `${paint(palette.of("green_bold"), "Nerite")}${paint(palette.entry("hints"), tips)}\n`;
}

/** Without a terminal each line is an entry, unless it leaves a bracket or a quote open. */
async function runPipedEntries(runner: Runner, entries: Entries): Promise<number> {
  const { lifetime, engine } = runner;
  const highlighter = new Highlighter(engine.context);
  const lines = toRows(stdinStream(lifetime, new SourceFile("stdin", "").span()), lifetime);
  let text = "";
  let status = 0;
  const run = async () => {
    if (text.trim() !== "") ({ status } = await entries.run(text.trimEnd()));
    text = "";
  };
  await lines.forEach((line) => {
    text += `${line}\n`;
    return highlighter.isUnfinished(text) || run();
  });
  await run();
  return status;
}
