import type { List, Nodes, Table } from "mdast";
import { lazyModule } from "../../lazy-module.ts";
import { Rec } from "../../values/record.ts";
import type { Value } from "../../values/value.ts";
import { nestedTooDeeply } from "../data-fault.ts";
import { MAX_NESTING } from "../limits.ts";

const mdast = lazyModule<typeof import("mdast-util-from-markdown")>("mdast-util-from-markdown");
const gfmSyntax = lazyModule<typeof import("micromark-extension-gfm")>("micromark-extension-gfm");
const gfmTree = lazyModule<typeof import("mdast-util-gfm")>("mdast-util-gfm");
const frontSyntax = lazyModule<typeof import("micromark-extension-frontmatter")>("micromark-extension-frontmatter");
const frontTree = lazyModule<typeof import("mdast-util-frontmatter")>("mdast-util-frontmatter");

/** A part of a document. Paragraphs, lists and tables are not parts themselves: their pieces stand in a row. */
export interface Element {
  readonly type: string;
  readonly start: Value;
  readonly end: Value;
  readonly attributes: Readonly<Record<string, Value | undefined>>;
  readonly children: readonly Element[];
}

const NAMES: Readonly<Record<string, string>> = {
  inlineCode: "code_inline",
  thematicBreak: "Horizontal_rule",
  linkReference: "link_ref",
  imageReference: "image_ref",
  footnoteReference: "footnoteref",
  footnoteDefinition: "footnote",
  tableCell: "table_cell",
};
const ALIGNMENTS = { left: ":---", right: "---:", center: ":---:", none: "---" };

export function markdownElements(text: string): Element[] {
  // The parser needs seconds to find this out.
  const tooDeep = text.search(new RegExp(`^(?: ?>| ?[-*+] ){${MAX_NESTING}}`, "m"));
  if (tooDeep >= 0) throw nestedTooDeeply(tooDeep);
  const kinds: ("yaml" | "toml")[] = ["yaml", "toml"];
  const tree = mdast().fromMarkdown(text, {
    extensions: [gfmSyntax().gfm(), frontSyntax().frontmatter(kinds)],
    mdastExtensions: [gfmTree().gfmFromMarkdown(), frontTree().frontmatterFromMarkdown(kinds)],
  });
  return new ElementMaker(text).elements(tree, 0);
}

class ElementMaker {
  private readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  elements(node: Nodes, depth: number): Element[] {
    if (depth > MAX_NESTING) throw nestedTooDeeply(node.position?.start.offset ?? 0);
    if (node.type === "list") return this.listItems(node, 0, depth);
    if (node.type === "table") return this.tableCells(node, depth);
    const hasParts = "children" in node && node.type !== "linkReference";
    const children = hasParts ? node.children.flatMap((child) => this.elements(child, depth + 1)) : [];
    if (node.type === "root" || node.type === "paragraph") return children;
    const type = node.type === "heading" ? `h${node.depth}` : (NAMES[node.type] ?? node.type);
    const [start, end] = [this.point(node.position?.start), this.point(node.position?.end)];
    return [{ type, start, end, attributes: this.attributes(node), children }];
  }

  private listItems(list: List, level: number, depth: number): Element[] {
    return list.children.flatMap((item, index) => {
      const own = item.children.filter((child) => child.type !== "list");
      const children = own.flatMap((child) => this.elements(child, depth + 1));
      const attributes = { level, index, ordered: list.ordered ?? false, checked: item.checked ?? undefined };
      const start = children[0]?.start ?? this.point(item.position?.start);
      const end = children.at(-1)?.end ?? this.point(item.position?.end);
      const nested = item.children.flatMap((child) =>
        child.type === "list" ? this.listItems(child, level + 1, depth + 1) : [],
      );
      return [{ type: "list", start, end, attributes, children }, ...nested];
    });
  }

  private tableCells(table: Table, depth: number): Element[] {
    const rows = table.children.map(({ children }, row) =>
      children.map((cell, column) => ({ ...this.elements(cell, depth + 1)[0], attributes: { row, column } })),
    );
    const start = Rec.of({ line: (table.position?.start.line ?? 0) + 1, column: 1 });
    const align = (table.align ?? []).map((side) => ALIGNMENTS[side ?? "none"]).join(",");
    return [
      ...rows[0],
      { type: "table_align", start, end: start, attributes: { align }, children: [] },
      ...rows.slice(1).flat(),
    ];
  }

  private attributes(node: Nodes): Element["attributes"] {
    if (node.type === "heading") return { depth: node.depth, level: node.depth };
    if (node.type === "footnoteDefinition") return { ident: node.identifier };
    const field = (name: string) => (node as unknown as Record<string, string | null | undefined>)[name] ?? undefined;
    const offset = node.position?.start.offset ?? 0;
    const fence = node.type === "code" ? /^(?:```|~~~)/.test(this.text.slice(offset, offset + 3)) : undefined;
    const entries = ["value", "lang", "meta", "url", "alt", "title"].map((name) => [name, field(name)]);
    return { ...Object.fromEntries(entries), fence, ident: field("identifier"), label: field("label") };
  }

  /** Columns count bytes, as the shell's own spans do. */
  private point(point: { line: number; column: number; offset?: number } | undefined): Value {
    if (point?.offset === undefined) return null;
    const before = this.text.slice(point.offset - point.column + 1, point.offset);
    return Rec.of({ line: point.line, column: Buffer.byteLength(before) + 1 });
  }
}
