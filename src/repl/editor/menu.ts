import { displayWidth } from "../../terminal/width.ts";
import { Rec } from "../../values/record.ts";
import type { Suggestion } from "../completion/suggestion.ts";
import type { Palette } from "../palette.ts";
import type { MenuPanel } from "../panels/panel.ts";
import { clip, oneLine } from "../terminal/layout.ts";

const MOST_ROWS = 10;
const CELL_GAP = 2;

export interface MenuSource {
  /** Its entry in `$env.config.menus`. */
  readonly settings: Rec;
  /** Whether it finishes a word, and so closes when the word ends. Other menus search. */
  readonly completes: boolean;
  suggest(text: string, cursor: number): Promise<readonly Suggestion[]>;
}

/** An open menu: a list with descriptions, or a grid where there are none. */
export class Menu {
  readonly source: MenuSource;
  items: readonly Suggestion[] = [];
  /** The text and cursor that the items are for. */
  subject = "";
  private selected = 0;
  private perRow = 1;
  private pageRows = MOST_ROWS;
  private labelWidth = 0;

  constructor(source: MenuSource) {
    this.source = source;
  }

  get choice(): Suggestion | undefined {
    return this.items[this.selected];
  }

  get marker(): string {
    return String(this.source.settings.get("marker") ?? (this.source.completes ? "| " : "? "));
  }

  show(items: readonly Suggestion[]): void {
    this.items = items;
    this.selected = 0;
    this.labelWidth = items.reduce((widest, item) => Math.max(widest, displayWidth(labelOf(item))), 1);
  }

  step(items: number): void {
    const { length } = this.items;
    this.selected = length === 0 ? 0 : (this.selected + items + length) % length;
  }

  /** False in a list, where Left and Right move the cursor instead. */
  stepAcross(direction: 1 | -1): boolean {
    if (this.perRow > 1) this.step(direction);
    return this.perRow > 1;
  }

  stepDown(direction: 1 | -1): void {
    const next = this.selected + direction * this.perRow;
    if (next < 0) this.selected = Math.max(0, this.items.length - 1);
    else this.selected = next < this.items.length ? next : 0;
  }

  turnPage(direction: 1 | -1): void {
    const next = this.selected + direction * this.perRow * this.pageRows;
    this.selected = Math.max(0, Math.min(next, this.items.length - 1));
  }

  /** The page that holds the selection, within a width and a height. */
  panel(palette: Palette, columns: number, height: number): MenuPanel {
    const { items, source } = this;
    const isDescribed = items.some((item) => item.kind === "command" || item.description);
    const cellWidth = Math.min(this.labelWidth + CELL_GAP, isDescribed ? Math.ceil(columns / 2) : columns);
    this.perRow = isDescribed || !source.completes ? 1 : Math.floor(columns / cellWidth);
    this.pageRows = Math.max(1, Math.min(MOST_ROWS, height - 1));
    const pageSize = this.perRow * this.pageRows;
    const first = this.selected - (this.selected % pageSize);
    const styles = source.settings.get("style");
    const style = (name: string) => (styles instanceof Rec ? styles.get(name) : undefined);
    const cells = items.slice(first, first + pageSize).map((item) => {
      const usual = item.style ?? palette.of(style("text"));
      return {
        label: clip(labelOf(item), cellWidth),
        description: clip(oneLine(item.description ?? ""), columns),
        style: item === this.choice ? palette.standout(style("selected_text")) : usual,
      };
    });
    const position = items.length > pageSize ? `${this.selected + 1} of ${items.length}` : "";
    return {
      kind: "menu",
      rows: Array.from({ length: Math.ceil(cells.length / this.perRow) }, (_, row) => {
        return cells.slice(row * this.perRow, (row + 1) * this.perRow);
      }),
      cellWidth,
      descriptionStyle: palette.of(style("description_text")),
      footer: items.length === 0 ? "no matches" : position,
      footerStyle: palette.entry("hints"),
    };
  }
}

function labelOf({ label, value }: Suggestion): string {
  return oneLine(label ?? value);
}

/** What all the suggestions start with, if they replace the same text. */
export function sharedStart(items: readonly Suggestion[]): string {
  let shared = items[0].value;
  for (const { value, start, end } of items) {
    if (start !== items[0].start || end !== items[0].end) return "";
    while (!value.startsWith(shared)) shared = shared.slice(0, -1);
  }
  return shared.isWellFormed() ? shared : shared.slice(0, -1);
}
