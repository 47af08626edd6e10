import { Closure } from "../runtime/closure.ts";
import type { Context } from "../runtime/context.ts";
import { Rec } from "../values/record.ts";
import { isList } from "../values/value.ts";
import { complete } from "./completion/complete.ts";
import { suggestionsFrom } from "./completion/custom.ts";
import type { Suggestion } from "./completion/suggestion.ts";
import { historyHinter, historyMenu, menuSettings } from "./editor/history-advice.ts";
import type { Advisor } from "./editor/line-editor.ts";
import type { MenuSource } from "./editor/menu.ts";
import type { Highlighter } from "./highlighter.ts";
import type { History } from "./history/history.ts";
import type { Runner } from "./runner.ts";
import { sessionOf } from "./session.ts";
import type { Painter } from "./terminal/painter.ts";
import type { Terminal } from "./terminal/terminal.ts";

const HINT_LIMIT_MILLISECONDS = 500;

/** The hints and menus of one showing of the shell's own prompt. */
export class CodeAdvisor implements Advisor {
  readonly isCode = true;
  readonly history: History;
  private readonly historyHint: (text: string) => string;
  private readonly runner: Runner;
  private readonly context: Context;
  private readonly terminal: Terminal;
  private readonly painter: Painter;
  private readonly highlighter: Highlighter;

  constructor(runner: Runner, terminal: Terminal, painter: Painter, highlighter: Highlighter) {
    this.runner = runner;
    this.context = runner.engine.context;
    this.history = sessionOf(runner.engine).history(this.context);
    this.historyHint = historyHinter(this.history);
    this.terminal = terminal;
    this.painter = painter;
    this.highlighter = highlighter;
  }

  isUnfinished(text: string): boolean {
    return this.highlighter.isUnfinished(text);
  }

  async hint(text: string): Promise<string> {
    const closure = this.context.settings.get("hinter.closure");
    if (!(closure instanceof Closure)) return this.historyHint(text);
    const ask = async (context: Context) => {
      const { task, cwd } = context;
      setTimeout(() => task.cancel(), HINT_LIMIT_MILLISECONDS).unref();
      return closure.value(context.fork(), null, Rec.of({ line: text, pos: Buffer.byteLength(text), cwd }));
    };
    const answer = await this.runner.attempt(ask, () => {});
    const hint = answer instanceof Rec ? answer.get("hint") : answer;
    return typeof hint === "string" ? hint : "";
  }

  menu(name: string): MenuSource | undefined {
    const settings = menuSettings(this.context.settings, name) ?? Rec.empty;
    const source = settings.get("source");
    if (source instanceof Closure) return this.scriptedMenu(settings, source);
    if (name === "history_menu") return historyMenu(this.history, this.context.settings);
    if (name === "help_menu") return { settings, completes: false, suggest: async (text) => this.commandsAbout(text) };
    const { context, terminal } = this;
    const surroundings = {
      context,
      scope: context.shell.scope,
      isStale: () => terminal.poll() && terminal.holdsCancelKey,
      runCompleter: this.runCompleter,
    };
    return { settings, completes: true, suggest: (text, cursor) => complete(surroundings, text.slice(0, cursor)) };
  }

  private scriptedMenu(settings: Rec, source: Closure): MenuSource {
    const mode = settings.get("input_mode") ?? (settings.get("only_buffer_difference") ? "diff" : "cursor_prefix");
    const outputMode = settings.get("output_mode");
    let openedAt: number | undefined;
    const suggest = async (text: string, cursor: number) => {
      openedAt = Math.min(openedAt ?? cursor, cursor);
      const [start, end] = [mode === "diff" ? openedAt : 0, mode === "full_buffer" ? text.length : cursor];
      const choices = await this.runCompleter(async (context) => {
        return source.value(context, null, text.slice(start, end), Buffer.byteLength(text.slice(0, cursor)));
      });
      return suggestionsFrom(this.context, isList(choices) ? choices : [], { start, end, text }).map((item) => {
        if (outputMode === "full_buffer") return { ...item, start: 0, end: text.length };
        return outputMode === "extend_to_end" ? { ...item, end: text.length } : item;
      });
    };
    return { settings, completes: false, suggest };
  }

  private commandsAbout(text: string): Suggestion[] {
    const { scope } = this.context.shell;
    const wanted = text.trim().toLowerCase();
    const described = scope
      .commandNames()
      .sort()
      .map((value): Suggestion => {
        return { value, start: 0, end: text.length, kind: "command", description: scope.command(value)?.summary };
      });
    const byName = described.filter(({ value }) => value.includes(wanted));
    const bySummary = described.filter(({ description }) => description?.toLowerCase().includes(wanted));
    return [...new Set([...byName, ...bySummary])];
  }

  /** The terminal is given back meanwhile, so that Ctrl-C works and a picker such as fzf can have it. */
  private readonly runCompleter = <T>(work: (context: Context) => Promise<T>): Promise<T | undefined> => {
    const attempt = () =>
      this.runner.attempt(
        (context) => work(context.fork()),
        (error) => {
          this.painter.erase();
          this.runner.engine.report(error);
        },
      );
    this.painter.stepAside();
    return this.terminal.use(undefined, attempt);
  };
}
