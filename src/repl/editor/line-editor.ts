import type { Context } from "../../runtime/context.ts";
import { Rec } from "../../values/record.ts";
import type { Suggestion } from "../completion/suggestion.ts";
import { expandDesignators, type History } from "../history/history.ts";
import { type Key, key, type TerminalEvent, typedText } from "../terminal/events.ts";
import type { Action, EventName } from "./actions.ts";
import type { KeyMode } from "./default-bindings.ts";
import { EDITS } from "./edits.ts";
import { HistoryWalk } from "./history-walk.ts";
import { Keymap } from "./keymap.ts";
import { Menu, type MenuSource, sharedStart } from "./menu.ts";
import * as to from "./motions.ts";
import type { TextBuffer } from "./text-buffer.ts";
import { Vi } from "./vi.ts";

/** Why the editing stopped. After the last three it goes on with the same text. */
export type Outcome =
  | { readonly kind: "submit" | "cancel" | "end" }
  | { readonly kind: "clear"; readonly scrollback: boolean }
  | { readonly kind: "open-editor" }
  | { readonly kind: "run"; readonly code: string };

/** What the editor asks of its owner about the text. */
export interface Advisor {
  readonly history: History;
  /** Whether it is code, in which abbreviations and `!!` are expanded. */
  readonly isCode: boolean;
  isUnfinished(text: string): boolean;
  hint(text: string): Promise<string>;
  menu(name: string): MenuSource | undefined;
}

/** What each key does to one entry. It draws nothing. */
export class LineEditor {
  readonly buffer: TextBuffer;
  readonly vi: Vi | undefined;
  menu: Menu | undefined;
  private readonly context: Context;
  private readonly advisor: Advisor;
  private walk: HistoryWalk | undefined;
  private outcome: Outcome | undefined;

  constructor(context: Context, buffer: TextBuffer, advisor: Advisor) {
    this.context = context;
    this.buffer = buffer;
    this.advisor = advisor;
    this.vi = context.settings.get("edit_mode") === "emacs" ? undefined : new Vi(buffer);
  }

  get mode(): KeyMode {
    if (!this.vi) return "emacs";
    return this.vi.mode === "insert" ? "vi_insert" : "vi_normal";
  }

  async hint(): Promise<string> {
    const { buffer, menu, context } = this;
    const isShown = buffer.isAtEnd && !menu && context.settings.get("show_hints") === true;
    return isShown ? this.advisor.hint(buffer.text) : "";
  }

  async handle(event: TerminalEvent): Promise<Outcome | undefined> {
    this.outcome = undefined;
    if (event.kind === "closed") return { kind: "end" };
    if (event.kind === "paste") this.buffer.insert(event.text);
    if (event.kind === "key") await this.press(event);
    this.vi?.settle();
    return this.outcome;
  }

  /** Brings an open menu up to date. This waits until it is shown or used, so that fast typing asks only once. */
  async refreshMenu(): Promise<void> {
    const { menu, buffer } = this;
    const subject = `${buffer.cursor} ${buffer.text}`;
    if (!menu || menu.subject === subject) return;
    const wasOpen = menu.subject !== "";
    menu.subject = subject;
    menu.show(await menu.source.suggest(buffer.text, buffer.cursor));
    if (wasOpen && menu.source.completes && (menu.items.length === 0 || buffer.text === "")) this.menu = undefined;
  }

  private async press(pressed: Key): Promise<void> {
    const { vi, buffer } = this;
    const action = Keymap.of(this.context.settings).actionFor(this.mode, pressed);
    const character = typedText(pressed);
    if (action) {
      await this.perform(action);
    } else if (vi && pressed.alt) {
      // Esc and a key that follows it quickly arrive as one.
      await this.press(key("esc"));
      await this.press({ ...pressed, alt: false });
    } else if (character !== undefined && vi && vi.mode !== "insert") {
      const handedBack = vi.type(character);
      if (handedBack) await this.perform(handedBack);
    } else if (character !== undefined) {
      if (character === " ") this.expandAbbreviation();
      if (character === " " && this.menu?.source.completes) this.menu = undefined;
      buffer.type(character);
    }
  }

  /** False when the action does not apply. */
  private async perform(action: Action): Promise<boolean> {
    if ("send" in action) return (await this.send(action.send, action.value ?? "")) !== false;
    if ("edit" in action) {
      EDITS[action.edit](this.buffer, action);
      return true;
    }
    let applied = false;
    for (const step of "all" in action ? action.all : action.until) {
      applied = (await this.perform(step)) || applied;
      if (this.outcome || (applied && "until" in action)) break;
    }
    return applied;
  }

  private async send(name: EventName, value: string): Promise<unknown> {
    const { buffer, vi } = this;
    switch (name) {
      case "Enter":
      case "Submit":
      case "SubmitOrNewline":
        return this.enter(name);
      case "Esc":
        this.menu = undefined;
        return vi ? vi.escape() : buffer.moveTo(buffer.cursor);
      case "CtrlC":
        return this.stop({ kind: "cancel" });
      case "CtrlD":
        return buffer.text === "" ? this.stop({ kind: "end" }) : EDITS.Delete(buffer, {});
      case "ClearScreen":
      case "ClearScrollback":
        return this.stop({ kind: "clear", scrollback: name === "ClearScrollback" });
      case "OpenEditor":
        return this.stop({ kind: "open-editor" });
      case "ExecuteHostCommand":
        return this.stop({ kind: "run", code: value });
      case "ViChangeMode":
        return vi?.changeMode(value.toLowerCase()) ?? false;
      case "Left":
      case "Right":
      case "ToStart":
      case "ToEnd":
        return EDITS[`Move${name}`](buffer, {});
      case "Up":
      case "Down":
        return this.moveVertically(name === "Up");
      case "PreviousHistory":
      case "NextHistory":
        return this.recall(name === "PreviousHistory");
      case "HistoryHintComplete":
      case "HistoryHintWordComplete":
        return this.acceptHint(name === "HistoryHintWordComplete");
      case "SearchHistory":
      case "Menu":
        return this.openMenu(name === "Menu" ? value : "history_menu");
      case "None":
        return false;
      case "Repaint":
        return true;
      default:
        return this.moveInMenu(name);
    }
  }

  private stop(outcome: Outcome): void {
    this.outcome = outcome;
    this.menu = undefined;
  }

  private async enter(name: EventName): Promise<void> {
    const { buffer, advisor } = this;
    await this.refreshMenu();
    const { menu } = this;
    this.menu = undefined;
    if (menu?.choice && name === "Enter") return this.accept(menu.choice);
    if (menu && !menu.source.completes && name === "Enter") return;
    if (advisor.isCode) {
      this.expandAbbreviation();
      const expanded = expandDesignators(advisor.history, buffer.text);
      if (expanded !== buffer.text) return buffer.replaceAll(expanded);
    }
    if (name !== "Submit" && advisor.isUnfinished(buffer.text)) buffer.insert("\n");
    else this.stop({ kind: "submit" });
  }

  private expandAbbreviation(): void {
    const { buffer, advisor, context } = this;
    const abbreviations = context.settings.get("abbreviations");
    if (!advisor.isCode || !(abbreviations instanceof Rec) || abbreviations.size === 0) return;
    const before = buffer.text.slice(0, buffer.cursor);
    const word = /(?:^|[|;({\n])\s*([^\s|;({]+)$/.exec(before)?.[1] ?? "";
    const expansion = abbreviations.get(word);
    const isInString = /["'`]/.test(before.replace(/"(?:[^"\\]|\\.)*"|'[^']*'|`[^`]*`/g, ""));
    if (typeof expansion === "string" && !isInString) {
      buffer.replace(buffer.cursor - word.length, buffer.cursor, expansion);
    }
  }

  private moveVertically(up: boolean): void {
    const { text, cursor } = this.buffer;
    const destination = (up ? to.lineUp : to.lineDown)(text, cursor);
    // An entry that was only just recalled is passed in one step, however many lines it has.
    const isRecalled = this.walk?.text === text && to.right(text, cursor) === text.length;
    if (destination === cursor || isRecalled) this.recall(up);
    else this.buffer.moveTo(destination);
  }

  private recall(older: boolean): void {
    const { buffer } = this;
    if (this.walk?.text !== buffer.text) this.walk = new HistoryWalk(this.advisor.history, buffer.text);
    if (older) this.walk.older();
    else this.walk.newer();
    if (this.walk.text !== buffer.text) buffer.replaceAll(this.walk.text, "recalling");
  }

  private async acceptHint(oneWord: boolean): Promise<boolean> {
    const hint = await this.hint();
    this.buffer.insert(oneWord ? hint.slice(0, to.words.nextEnd(hint, 0)) : hint);
    return hint !== "";
  }

  private async openMenu(name: string): Promise<boolean> {
    if (this.menu) return !this.menu.source.completes && this.moveInMenu("MenuNext");
    const source = this.advisor.menu(name);
    if (!source) return false;
    const menu = new Menu(source);
    this.menu = menu;
    await this.refreshMenu();
    if (source.completes && menu.items.length > 0) this.completeWhatIsCertain(menu.items);
    return true;
  }

  private completeWhatIsCertain(items: readonly Suggestion[]): void {
    const { settings } = this.context;
    const { start, end } = items[0];
    if (items.length === 1 && settings.get("completions.quick") === true) {
      this.menu = undefined;
      this.accept(items[0]);
    } else if (settings.get("completions.partial") === true) {
      const shared = sharedStart(items);
      const typed = this.buffer.text.slice(start, end);
      const bare = (text: string) => text.replace(/^["'`]/, "").toLowerCase();
      if (shared.length > typed.length && bare(shared).startsWith(bare(typed))) this.buffer.replace(start, end, shared);
    }
  }

  private accept({ start, end, value, appendsSpace }: Suggestion): void {
    const { buffer } = this;
    buffer.replace(start, end, value + (appendsSpace && buffer.text[end] !== " " ? " " : ""));
  }

  private async moveInMenu(name: EventName): Promise<boolean> {
    await this.refreshMenu();
    const { menu } = this;
    if (!menu) return false;
    const direction = /Up|Left|Previous/.test(name) ? -1 : 1;
    if (name === "MenuLeft" || name === "MenuRight") return menu.stepAcross(direction);
    if (name === "MenuUp" || name === "MenuDown") menu.stepDown(direction);
    else if (name.startsWith("MenuPage")) menu.turnPage(direction);
    else if (menu.source.completes && menu.items.length === 1) this.completeWhatIsCertain(menu.items);
    else menu.step(direction);
    return true;
  }
}
