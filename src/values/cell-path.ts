import type { Span } from "../source/source-file.ts";
import type { Columns, Rec } from "./record.ts";

/** One step of a cell path: a column name, or a row number. */
export class PathMember {
  readonly key: string | number;
  readonly span: Span;
  readonly optional: boolean;
  readonly ignoreCase: boolean;
  private cachedColumns: Columns | undefined = undefined;
  private cachedIndex = -1;

  constructor(key: string | number, span: Span, optional = false, ignoreCase = false) {
    this.key = key;
    this.span = span;
    this.optional = optional;
    this.ignoreCase = ignoreCase;
  }

  /** The position of this column in a record, or -1. Rows of one table cost a single comparison. */
  indexIn(record: Rec): number {
    return record.columns === this.cachedColumns ? this.cachedIndex : this.search(record);
  }

  private search(record: Rec): number {
    if (typeof this.key !== "string") return -1;
    const index = this.ignoreCase ? record.indexIgnoringCase(this.key) : record.columns.indexOf(this.key);
    // A miss is not cached, because a record that is being built may gain the column.
    if (index >= 0) {
      this.cachedColumns = record.columns;
      this.cachedIndex = index;
    }
    return index;
  }

  toString(): string {
    const needsQuotes = typeof this.key === "string" && /^$|^\d+$|[\s.?!"'`|;:,#(){}[\]$]/.test(this.key);
    const name = needsQuotes ? JSON.stringify(this.key) : this.key;
    return `${name}${this.ignoreCase ? "!" : ""}${this.optional ? "?" : ""}`;
  }
}

export class CellPath {
  readonly members: readonly PathMember[];

  constructor(members: readonly PathMember[]) {
    this.members = members;
  }

  static of(key: string | number, span: Span): CellPath {
    return new CellPath([new PathMember(key, span)]);
  }

  /** The path with `?` or `!` added to every member, as `--optional` and `--ignore-case` ask. */
  relaxed({ optional = false, ignoreCase = false }: { optional?: boolean; ignoreCase?: boolean }): CellPath {
    if (!optional && !ignoreCase) return this;
    const relax = (member: PathMember) => {
      const ignoresCase = typeof member.key === "string" && (member.ignoreCase || ignoreCase);
      return new PathMember(member.key, member.span, member.optional || optional, ignoresCase);
    };
    return new CellPath(this.members.map(relax));
  }

  /** The name that a column made from this path gets. */
  get columnName(): string {
    return this.members.map((member) => member.key).join(".");
  }

  toString(): string {
    return `$.${this.members.join(".")}`;
  }
}
