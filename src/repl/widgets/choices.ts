import { fuzzyMatch } from "../completion/matching.ts";

export type CaseRule = "smart" | "sensitive" | "insensitive";

/** The rows of a picker, and which of them are shown, chosen and under the cursor. Rows go by their first position. */
export class Choices {
  readonly rows: readonly (readonly string[])[];
  readonly chosen = new Set<number>();
  shown: number[];
  /** A position in `shown`. */
  cursor = 0;
  caseRule: CaseRule = "smart";
  /** A match must lie within one cell. */
  perColumn = false;
  private candidates: number[];
  private query = "";

  constructor(rows: readonly (readonly string[])[]) {
    this.rows = rows;
    this.candidates = rows.map((_, index) => index);
    this.shown = this.candidates;
  }

  get current(): number | undefined {
    return this.shown[this.cursor];
  }

  step(direction: 1 | -1): void {
    this.cursor = (this.cursor + direction + this.shown.length) % this.shown.length || 0;
  }

  moveTo(position: number): void {
    this.cursor = Math.max(0, Math.min(position, this.shown.length - 1));
  }

  toggle(): void {
    if (this.current !== undefined && !this.chosen.delete(this.current)) this.chosen.add(this.current);
  }

  toggleAll(): void {
    const areAllChosen = this.shown.every((row) => this.chosen.has(row));
    for (const row of this.shown) this.chosen[areAllChosen ? "delete" : "add"](row);
  }

  keepOnlyChosen(): void {
    if (this.chosen.size > 0) this.candidates = this.candidates.filter((row) => this.chosen.has(row));
    this.filter("");
  }

  filter(query: string): void {
    this.query = query;
    this.cursor = 0;
    const scored = this.candidates.flatMap((row) => {
      const texts = this.perColumn ? this.rows[row] : [this.rows[row].join(" ")];
      const score = Math.max(...texts.map((text) => this.match(text)?.score ?? Number.NEGATIVE_INFINITY));
      return Number.isFinite(score) ? { row, score } : [];
    });
    this.shown = scored.sort((a, b) => b.score - a.score).map(({ row }) => row);
  }

  match(text: string): ReturnType<typeof fuzzyMatch> {
    const { query, caseRule } = this;
    const heedsCase = caseRule === "sensitive" || (caseRule === "smart" && query !== query.toLowerCase());
    return heedsCase ? fuzzyMatch(text, query) : fuzzyMatch(text.toLowerCase(), query.toLowerCase());
  }
}
