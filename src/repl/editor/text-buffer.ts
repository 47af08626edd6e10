interface Snapshot {
  readonly text: string;
  readonly cursor: number;
}

/** The text being edited, with its cursor, selection, clipboard and undo steps. Offsets are UTF-16 units. */
export class TextBuffer {
  text = "";
  cursor = 0;
  /** The other end of the selection. */
  anchor: number | undefined;
  clipboard = { text: "", isLines: false };
  private undoSteps: Snapshot[] = [];
  private redoSteps: Snapshot[] = [];
  private lastGroup: string | undefined;

  /** Starts a new entry. Only the clipboard lasts. */
  reset(text = ""): void {
    this.text = text;
    this.cursor = text.length;
    this.anchor = undefined;
    this.undoSteps = [];
    this.redoSteps = [];
    this.endGroup();
  }

  get selection(): readonly [number, number] | undefined {
    const { anchor, cursor } = this;
    return anchor === undefined ? undefined : [Math.min(anchor, cursor), Math.max(anchor, cursor)];
  }

  get isAtEnd(): boolean {
    return this.cursor === this.text.length;
  }

  moveTo(position: number, select = false): void {
    this.anchor = select ? (this.anchor ?? this.cursor) : undefined;
    this.cursor = Math.max(0, Math.min(position, this.text.length));
    this.endGroup();
  }

  /** Replaces the text between two offsets, in either order. Changes of one `group` in a row are undone together. */
  replace(from: number, to: number, text: string, group?: string): void {
    const [start, end] = from < to ? [from, to] : [to, from];
    if (start === end && text === "") return;
    if (group === undefined || group !== this.lastGroup) this.undoSteps.push({ text: this.text, cursor: this.cursor });
    this.lastGroup = group;
    this.redoSteps = [];
    this.text = this.text.slice(0, start) + text + this.text.slice(end);
    this.cursor = start + text.length;
    this.anchor = undefined;
  }

  replaceAll(text: string, group?: string): void {
    this.replace(0, this.text.length, text, group);
  }

  insert(text: string, group?: string): void {
    const [start, end] = this.selection ?? [this.cursor, this.cursor];
    this.replace(start, end, text, group);
  }

  /** Inserts a typed character. Undo takes back a word at a time. */
  type(character: string): void {
    if (character === " ") this.endGroup();
    this.insert(character, "typing");
  }

  copy(from: number, to: number, isLines = false): void {
    if (from !== to) this.clipboard = { text: this.text.substring(from, to), isLines };
  }

  cut(from: number, to: number): void {
    this.copy(from, to);
    this.replace(from, to, "");
  }

  undo(): void {
    this.travel(this.undoSteps, this.redoSteps);
  }

  redo(): void {
    this.travel(this.redoSteps, this.undoSteps);
  }

  private endGroup(): void {
    this.lastGroup = undefined;
  }

  private travel(from: Snapshot[], to: Snapshot[]): void {
    const step = from.pop();
    if (!step) return;
    to.push({ text: this.text, cursor: this.cursor });
    this.text = step.text;
    this.moveTo(step.cursor);
  }
}
