import type { Highlight } from "../../diagnostics/render.ts";
import type { Context } from "../../runtime/context.ts";
import { paint } from "../../terminal/style.ts";
import type { Task } from "../../values/streams/task.ts";
import { Palette } from "../palette.ts";
import type { Panel } from "../panels/panel.ts";
import { PanelRenderer } from "../panels/panel-renderer.ts";
import { Preview } from "../preview/preview.ts";
import { zoneMark } from "../shell-integration.ts";
import { clip, type Layout, oneLine } from "../terminal/layout.ts";
import { Painter } from "../terminal/painter.ts";
import { BRACKETED_PASTE, KITTY_KEYS, type Mode, type Terminal } from "../terminal/terminal.ts";
import { layOut } from "./frame.ts";
import type { LineEditor, Outcome } from "./line-editor.ts";

/** The texts around an entry. The indicators are named after the modes of the editor. */
export interface Prompt {
  readonly left: string;
  readonly right: string;
  readonly emacs: string;
  readonly vi_insert: string;
  readonly vi_normal: string;
  readonly continuation: string;
}

const CURSOR_SHAPES = ["inherit", "blink_block", "block", "blink_underscore", "underscore", "blink_line", "line"];
const USUAL_CURSOR: Mode = ["", "\x1b[0 q"];

/** Gives an editor its keys, and draws it. Code gets highlights and a preview. */
export class EditorScreen {
  readonly painter: Painter;
  private readonly context: Context;
  private readonly terminal: Terminal;
  private readonly highlight: ((text: string, cursor: number | undefined) => Highlight[]) | undefined;
  private readonly panels = new PanelRenderer(() => this.redraw());
  private readonly preview: Preview | undefined;
  /** Set while a key is awaited, the only time at which others may ask for a redraw. */
  private draw: (() => void) | undefined;
  private cursorShape = 0;

  constructor(context: Context, terminal: Terminal, highlight?: EditorScreen["highlight"]) {
    this.context = context;
    this.terminal = terminal;
    this.highlight = highlight;
    this.painter = new Painter(terminal);
    this.preview = highlight && new Preview(context, terminal, () => this.redraw());
  }

  redraw(): void {
    this.draw?.();
  }

  close(): void {
    this.panels.stop();
  }

  /** Edits until the entry is submitted or given up, or a key asks for the terminal. It stays on the screen. */
  async read(editor: LineEditor, prompt: () => Prompt, task: Task, introduction = ""): Promise<Outcome> {
    const { terminal, painter } = this;
    return terminal.use(this.modes(), async () => {
      painter.start();
      terminal.write(introduction);
      try {
        for (;;) {
          if (!terminal.hasEvents) await this.show(editor, prompt);
          const event = await terminal.next(task);
          this.draw = undefined;
          const outcome = await editor.handle(event);
          if (outcome?.kind === "clear") painter.clearScreen(outcome.scrollback);
          else if (outcome) return outcome;
        }
      } finally {
        this.draw = undefined;
        this.cursorShape = 0;
        this.preview?.follow("");
        this.panels.linesOf(undefined, terminal.columns);
      }
    });
  }

  /** Leaves the entry in the scrollback, with nothing under it. */
  commit(editor: LineEditor, prompt: Prompt): void {
    const { text } = editor.buffer;
    const layout = this.layOutEntry(editor, prompt, this.highlight?.(text, undefined) ?? [], "");
    if (layout.last.width === 0 && layout.rows.at(-2)?.wraps) layout.rows.pop();
    this.painter.commit(layout);
  }

  private modes(): Mode[] {
    const { settings } = this.context;
    const setsShape = ["emacs", "vi_insert", "vi_normal"].some((mode) => this.shapeFor(mode) > 0);
    return [
      ...(settings.get("bracketed_paste") === true ? [BRACKETED_PASTE] : []),
      ...(settings.get("use_kitty_protocol") === true ? [KITTY_KEYS] : []),
      ...(setsShape ? [USUAL_CURSOR] : []),
    ];
  }

  private shapeFor(mode: string): number {
    return Math.max(0, CURSOR_SHAPES.indexOf(String(this.context.settings.get(`cursor_shape.${mode}`))));
  }

  private async show(editor: LineEditor, prompt: () => Prompt): Promise<void> {
    const { buffer } = editor;
    if (editor.menu) {
      // The key is drawn first, because the menu may have to run a completer.
      this.preview?.follow("");
      this.paint(editor, prompt(), "");
      await editor.refreshMenu();
    }
    const hinted = { text: buffer.text, hint: await editor.hint() };
    this.draw = () => {
      this.preview?.follow(editor.menu ? "" : buffer.text);
      this.paint(editor, prompt(), buffer.text === hinted.text ? hinted.hint : "");
    };
    this.draw();
    if (this.preview) this.panels.start();
  }

  private paint(editor: LineEditor, prompt: Prompt, hint: string): void {
    const { buffer, vi, menu } = editor;
    const { columns, rows } = this.terminal;
    const palette = new Palette(this.context);
    const highlights = this.highlight?.(buffer.text, buffer.cursor) ?? [];
    const selection = vi?.selection ?? buffer.selection;
    if (selection) {
      const style = palette.standout(this.context.settings.get("color_config.selection"));
      highlights.push({ start: selection[0], end: selection[1], style });
    }
    // Without colour a hint could not be told from what was typed.
    const shownHint =
      palette.isColoured && hint !== "" ? paint(palette.entry("hints"), clip(oneLine(hint), columns)) : "";
    const layout = this.layOutEntry(editor, prompt, highlights, shownHint);
    const panel: Panel | undefined = menu?.panel(palette, columns, rows - layout.rows.length) ?? this.preview?.panel;
    layout.addLines(this.panels.linesOf(panel, columns));
    const shape = this.shapeFor(editor.mode);
    if (shape !== this.cursorShape) this.terminal.write(`\x1b[${shape} q`);
    this.cursorShape = shape;
    this.painter.paint(layout);
  }

  private layOutEntry(editor: LineEditor, prompt: Prompt, highlights: readonly Highlight[], hint: string): Layout {
    const frame = {
      prompt: prompt.left + (editor.menu?.marker ?? prompt[editor.mode]) + this.promptEnd(),
      rightPrompt: prompt.right,
      rightPromptOnLastLine: this.context.settings.get("render_right_prompt_on_last_line") === true,
      continuation: prompt.continuation,
      text: editor.buffer.text,
      cursor: editor.buffer.cursor,
      highlights,
      hint,
    };
    return layOut(frame, this.terminal.columns);
  }

  private promptEnd(): string {
    return this.highlight ? zoneMark(this.context, "B") : "";
  }
}
