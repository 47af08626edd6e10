import { Rec } from "../../values/record.ts";
import type { Value } from "../../values/value.ts";
import { Rewriter } from "../patch/rewrite.ts";
import { pairItems } from "../patch/same-data.ts";
import { parseToml } from "./read.ts";
import { memberValue, type Pair, type Statement, type TomlMember, TomlTable } from "./tables.ts";
import { basicString, canBeLiteral, inlineToml, isTableList, sections, takesHeader, tomlKey } from "./write.ts";

interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** The text with a new value, and as little else changed as can be. */
export function patchToml(text: string, value: Value): string | undefined {
  if (!(value instanceof Rec)) return undefined;
  const endsLine = text.endsWith("\n");
  const patched = new TomlPatcher(endsLine ? text : `${text}\n`).patch(value);
  return endsLine ? patched : patched.replace(/\n$/, "");
}

/** A table's lines may be scattered over the file, so it is edited line by line rather than built from pieces. */
class TomlPatcher {
  private readonly text: string;
  private readonly rewriter: Rewriter;
  private readonly edits: Edit[] = [];
  /** New sections go after new pairs at the same place, or they would swallow them. */
  private readonly newSections: Edit[] = [];

  constructor(text: string) {
    this.text = text;
    this.rewriter = new Rewriter(text, {
      value(value, old) {
        const quote = /^(?:'(?!'')|"(?!""))/.exec(text.slice(old.start, old.start + 3))?.[0];
        if (typeof value !== "string" || !quote) return inlineToml(value, false);
        return quote === "'" && canBeLiteral(value) ? `'${value}'` : basicString(value);
      },
      entry: (key, value) => (key === undefined ? "" : `${tomlKey(key)} = `) + inlineToml(value, false),
    });
  }

  patch(value: Rec): string {
    this.table(parseToml(this.text), value, [], []);
    const edits = [...this.edits, ...this.newSections].sort((a, b) => a.start - b.start || a.end - b.end);
    let patched = "";
    let at = 0;
    for (const { start, end, text } of edits) {
      patched += this.text.slice(at, start) + text;
      at = Math.max(at, end);
    }
    patched += this.text.slice(at);
    return patched.replace(/^\n+/, /^\n*/.exec(this.text)?.[0] ?? "");
  }

  /** `prefix` is the part of `path` that this table's own lines spell as a dotted key. */
  private table(table: TomlTable, value: Rec, path: readonly string[], prefix: readonly string[]): void {
    const added = value.entries().filter(([name, cell]) => !fits(table.members.get(name), cell));
    for (const [name, member] of table.members) {
      const cell = value.get(name);
      const inner = [...path, name];
      if (cell === undefined || !fits(member, cell)) this.remove(member);
      else if (member instanceof TomlTable) {
        this.table(member, cell as Rec, inner, member.isDotted ? [...prefix, name] : []);
      } else if (Array.isArray(member)) this.rows(member, cell as readonly Rec[], inner);
      else this.pair(member, cell);
    }
    if (added.length === 0) return;
    const hasLines = table.header !== undefined || table.isDotted || path.length === 0;
    // A new record follows its neighbours, where those are written inline.
    const isInline = (member: TomlMember) => "place" in member && member.place.value instanceof Rec;
    const keepsInline = table.isDotted || [...table.members.values()].some(isInline);
    const isPair = ([, cell]: [string, Value]) => hasLines && (keepsInline || !takesHeader(cell));
    const lastLine = statementsIn(table).findLast(
      (line) => isPairLine(line) && (table.isDotted || line.section === table),
    );
    const anchor = lastLine ?? table.header;
    const margin = anchor ? this.text.slice(this.lineStart(anchor), anchor.start).split("[")[0] : "";
    for (const [name, cell] of added.filter(isPair)) {
      const line = `${margin}${[...prefix, name].map(tomlKey).join(".")} = ${inlineToml(cell, false)}\n`;
      this.edits.push(insertion(anchor ? this.lineEnd(anchor) : this.topOfFile(), line));
    }
    const rest = Rec.fromEntries(added.filter((field) => !isPair(field)));
    if (rest.size > 0) this.addSections(this.endOf(table), sections(rest, path, false));
  }

  private rows(tables: readonly TomlTable[], rows: readonly Rec[], path: readonly string[]): void {
    let pairs = pairItems(
      tables.map((table) => memberValue(table)),
      rows,
    );
    const kept = pairs.filter((from) => from >= 0);
    const isReordered = kept.some((from, index) => from < kept[index - 1]);
    if (isReordered) pairs = rows.map((_, index) => (index < tables.length ? index : -1));
    const used = new Set(pairs);
    for (const [index, table] of tables.entries()) if (!used.has(index)) this.remove(table);
    let at = this.sectionStart(statementsIn(tables[0])[0]);
    for (const [index, from] of pairs.entries()) {
      if (from < 0) {
        this.addSections(at, sections(rows[index], path, true));
      } else {
        this.table(tables[from], rows[index], path, []);
        at = this.endOf(tables[from]);
      }
    }
  }

  private pair({ place }: Pair, value: Value): void {
    const text = this.rewriter.place(place, value, undefined, "\n") ?? inlineToml(value, false);
    this.edits.push({ start: place.start, end: place.end, text });
  }

  private remove(member: TomlMember): void {
    for (const line of statementsIn(member)) {
      const start = isPairLine(line) ? this.lineStart(line) : this.sectionStart(line);
      this.edits.push({ start, end: this.lineEnd(line), text: "" });
    }
  }

  private addSections(at: number, texts: readonly string[]): void {
    this.newSections.push(insertion(at, texts.map((section) => `\n${section}`).join("")));
  }

  /** After the last line of the section that holds the table's last line. */
  private endOf(table: TomlTable): number {
    const last = statementsIn(table).at(-1);
    return last ? this.lineEnd(last) : this.text.length;
  }

  /** After any comment that heads the file and is set off by a blank line. */
  private topOfFile(): number {
    return /^(?:#.*\n)+(?:\n|$)/.exec(this.text)?.[0].length ?? 0;
  }

  /** A header's line, with the blank line above it. */
  private sectionStart(header: Statement): number {
    const start = this.lineStart(header);
    return start > 1 && this.text[start - 2] === "\n" ? start - 1 : start;
  }

  private lineStart(line: Statement): number {
    return this.text.lastIndexOf("\n", line.start) + 1;
  }

  private lineEnd(line: Statement): number {
    return this.text.indexOf("\n", line.end) + 1;
  }
}

function isPairLine(line: Statement): line is Pair {
  return "place" in line;
}

function insertion(at: number, text: string): Edit {
  return { start: at, end: at, text };
}

/** Whether the lines that exist can be made to spell the value. */
function fits(member: TomlMember | undefined, value: Value): boolean {
  if (member instanceof TomlTable) return value instanceof Rec && (value.size > 0 || member.header !== undefined);
  return Array.isArray(member) ? isTableList(value) : member !== undefined;
}

/** The headers and pairs that spell a member, in the order of the file. */
function statementsIn(member: TomlMember): Statement[] {
  if (Array.isArray(member)) return member.flatMap(statementsIn);
  if (!(member instanceof TomlTable)) return [member];
  const inner = [...member.members.values()].flatMap(statementsIn);
  return (member.header ? [member.header, ...inner] : inner).sort((a, b) => a.start - b.start);
}
