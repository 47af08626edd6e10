import { Rec } from "../../values/record.ts";
import { isList, type Value } from "../../values/value.ts";
import { pairItems, sameData } from "./same-data.ts";

/** A value, and where it is written. */
export interface Place {
  readonly value: Value;
  readonly start: number;
  readonly end: number;
  /** The items or fields of a collection that can be edited one by one. */
  readonly entries?: readonly Entry[];
  /** It is laid out by indentation, without brackets and commas. */
  readonly isBlock?: boolean;
  /** What goes before a new entry, where that is not the same as before the others. */
  readonly lead?: string;
}

export interface Entry {
  /** Where its key or dash begins. */
  readonly start: number;
  /** In a record, an entry without a key is a YAML merge, which is always kept. */
  readonly key?: string;
  readonly place: Place;
}

/** How one format writes what is new. `margin` is the line break and indentation of the entry. */
export interface Spelling {
  /** Text for the place of an old value; undefined if its whole entry must be written again. */
  value(value: Value, old: Place, holder: Place | undefined, margin: string): string | undefined;
  entry(key: string | undefined, value: Value, holder: Place, margin: string): string;
}

interface Planned {
  readonly key: string | undefined;
  readonly value: Value;
  /** The position of the old entry that it continues, or -1. */
  readonly from: number;
}

/** Builds new text for a document out of the pieces of the old one. */
export class Rewriter {
  private readonly text: string;
  private readonly spelling: Spelling;

  constructor(text: string, spelling: Spelling) {
    this.text = text;
    this.spelling = spelling;
  }

  /** The whole text, with a new value at one place. */
  document(root: Place, value: Value): string | undefined {
    const written = this.place(root, value, undefined, "\n");
    return written && this.text.slice(0, root.start) + written + this.text.slice(root.end);
  }

  place(place: Place, value: Value, holder: Place | undefined, margin: string): string | undefined {
    if (sameData(place.value, value)) return this.text.slice(place.start, place.end);
    const plan = place.entries?.length ? planFor(place, place.entries, value) : undefined;
    if (!place.entries || !plan?.length) return this.spelling.value(value, place, holder, margin);
    const isInOrder = plan.length === place.entries.length && plan.every(({ from }, index) => from === index);
    return isInOrder ? this.inPlace(place, place.entries, plan) : this.rearranged(place, place.entries, plan);
  }

  private inPlace(place: Place, entries: readonly Entry[], plan: readonly Planned[]): string {
    let written = "";
    let at = place.start;
    for (const [index, entry] of entries.entries()) {
      const body = this.entry(entry, plan[index], place);
      const end = place.isBlock ? this.lineEnd(entry.place.end) : entry.place.end;
      written += this.text.slice(at, entry.start) + this.withRemark(body, entry, this.text.slice(entry.place.end, end));
      at = end;
    }
    return written + this.text.slice(at, place.end);
  }

  /** Each entry takes along the comments above it and the remark after it. */
  private rearranged(place: Place, entries: readonly Entry[], plan: readonly Planned[]): string {
    const close = place.isBlock ? place.end : place.end - 1;
    const open = place.isBlock ? place.start : place.start + 1;
    const gaps = [undefined, ...entries].map((entry, index) =>
      splitGap(this.text.slice(entry?.place.end ?? open, entries[index]?.start ?? close), place.isBlock),
    );
    const last = gaps[entries.length];
    const margin = this.marginAt(entries[0].start, place);
    const isSpread = place.isBlock || gaps.some((gap) => gap.lead.includes("\n"));
    const inlineLead = entries.length > 1 ? gaps[1].lead : " ";
    const usualLead = place.lead ?? (isSpread ? margin : inlineLead);
    const leads = keepingComments(gaps, new Set(plan.map(({ from }) => from)));

    let written = this.text.slice(place.start, open) + gaps[0].remark;
    for (const [index, planned] of plan.entries()) {
      const entry = entries[planned.from];
      let lead = (isSpread && leads[planned.from]) || usualLead;
      if (index === 0 && place.isBlock) lead = planned.from > 0 ? lead.trimStart() : "";
      else if (index === 0 && !isSpread) lead = gaps[0].lead;
      const comma = !place.isBlock && (index < plan.length - 1 || last.hasComma) ? "," : "";
      written += lead;
      if (entry) {
        written += this.withRemark(this.entry(entry, planned, place) + comma, entry, gaps[planned.from + 1].remark);
      } else written += this.spelling.entry(planned.key, planned.value, place, margin) + comma;
    }
    return written + leads[entries.length] + this.text.slice(close, place.end);
  }

  private entry(entry: Entry, { key, value }: Planned, holder: Place): string {
    const margin = this.marginAt(entry.start, holder);
    const written = this.place(entry.place, value, holder, margin);
    if (written === undefined) return this.spelling.entry(key, value, holder, margin);
    return this.text.slice(entry.start, entry.place.start) + written;
  }

  /** A remark stays on its line when a one-line value becomes a block, of whose text it would otherwise be part. */
  private withRemark(body: string, { start, place }: Entry, remark: string): string {
    const hasGrown = remark.includes("#") && body.includes("\n") && !this.text.slice(start, place.end).includes("\n");
    return hasGrown ? body.replace("\n", () => `${remark}\n`) : body + remark;
  }

  private lineEnd(offset: number): number {
    const end = this.text.indexOf("\n", offset);
    return end < 0 ? this.text.length : end;
  }

  private marginAt(offset: number, holder: Place): string {
    // Looking back along a very long line for every entry would take quadratic time.
    const before = this.text.slice(Math.max(0, offset - 400), offset);
    const line = before.slice(before.lastIndexOf("\n") + 1);
    return `\n${holder.isBlock ? " ".repeat(line.length) : line.slice(0, line.length - line.trimStart().length)}`;
  }
}

function planFor({ value: old }: Place, entries: readonly Entry[], value: Value): Planned[] | undefined {
  if (isList(old) && isList(value)) {
    return pairItems(old, value).map((from, index) => ({ key: undefined, value: value[index], from }));
  }
  if (!(old instanceof Rec && value instanceof Rec)) return undefined;
  const positions = new Map(entries.map((entry, index) => [entry.key, index]));
  const fields = value.entries().map(([key, cell]) => ({ key, value: cell, from: positions.get(key) ?? -1 }));
  const merge = positions.get(undefined);
  const inherited = old.names.filter((name) => !positions.has(name));
  if (merge === undefined || inherited.some((name) => !value.has(name))) return fields;
  const own = fields.filter((field) => field.from >= 0 || !sameData(field.value, old.get(field.key)));
  const rank = ({ from }: Planned) => (from < 0 ? entries.length : from);
  return [{ key: undefined, value: entries[merge].place.value, from: merge }, ...own].sort((a, b) => rank(a) - rank(b));
}

interface Gap {
  /** The rest of the line of the entry before, without its comma. */
  readonly remark: string;
  /** All from there to the next entry. */
  readonly lead: string;
  readonly hasComma: boolean;
}

function splitGap(gap: string, isBlock = false): Gap {
  const comma = isBlock ? "" : (/^\s*,/.exec(gap)?.[0] ?? "");
  const rest = gap.slice(comma.length);
  const lineEnd = rest.indexOf("\n");
  const cut = lineEnd >= 0 ? lineEnd : isBlock ? rest.length : 0;
  return { remark: rest.slice(0, cut), lead: rest.slice(cut), hasComma: comma !== "" };
}

/** What leads up to each entry and to the end, with the comment lines of removed entries passed on to the next. */
function keepingComments(gaps: readonly Gap[], kept: ReadonlySet<number>): string[] {
  let orphaned = "";
  return gaps.map(({ lead }, index) => {
    const whole = orphaned + lead;
    const isRemoved = !kept.has(index) && index < gaps.length - 1;
    orphaned = isRemoved && /#|\/[/*]/.test(whole) ? whole.trimEnd() : "";
    return whole;
  });
}
