import { cantConvert } from "../../diagnostics/common-errors.ts";
import { ShellError } from "../../diagnostics/shell-error.ts";
import type { Span } from "../../source/source-file.ts";
import { Rec } from "../../values/record.ts";
import { kindOf } from "../../values/type-of.ts";
import { isList, type List, type Value } from "../../values/value.ts";

interface XmlWriting {
  /** One level of indentation; without it, all is on one line. */
  readonly indent: string | undefined;
  readonly partialEscape: boolean;
  readonly selfClosed: boolean;
  readonly span: Span;
}

const NAME = /^[\p{L}_:][\p{L}\p{N}\p{M}_:.·-]*$/u;
const ENTITIES: Readonly<Record<string, string>> = {
  "<": "&lt;",
  ">": "&gt;",
  "&": "&amp;",
  "'": "&apos;",
  '"': "&quot;",
};

export function toXml(root: Value, options: XmlWriting): string {
  const writer = new XmlWriter(options);
  writer.node(root, 0);
  return writer.text;
}

class XmlWriter {
  text = "";
  private readonly options: XmlWriting;
  /** White space next to text would change it, so markup there does not start a line. */
  private mayBreakLine = false;

  constructor(options: XmlWriting) {
    this.options = options;
  }

  node(node: Value, depth: number): void {
    if (node instanceof ShellError) throw node;
    if (typeof node === "string") {
      this.text += escaped(node, this.options.partialEscape ? /[<>&]/g : /[<>&'"]/g);
      this.mayBreakLine = false;
      return;
    }
    if (!(node instanceof Rec)) throw this.refusal(node, "A node is a string, or a record with a `tag`.");
    const stray = node.names.find((name) => name !== "tag" && name !== "attributes" && name !== "content");
    if (stray !== undefined) {
      throw this.refusal(node, `A node has \`tag\`, \`attributes\` and \`content\`, but no \`${stray}\`.`);
    }
    const [tag, attributes, content] = ["tag", "attributes", "content"].map((name) => node.get(name) ?? null);
    if (tag === null && attributes === null && typeof content === "string") this.node(content, depth);
    else if (typeof tag !== "string") throw this.refusal(node, "A node needs a `tag`, or a string as its `content`.");
    else if (tag === "!" || tag.startsWith("?")) this.remark(tag, attributes, content, depth);
    else if (attributes !== null && !(attributes instanceof Rec)) {
      throw this.refusal(attributes, "`attributes` must be a record.");
    } else if (content !== null && !isList(content)) {
      throw this.refusal(content, "An element's `content` must be a list.");
    } else this.element(tag, attributes ?? Rec.empty, content ?? [], depth);
  }

  private element(tag: string, attributes: Rec, content: List, depth: number): void {
    let opening = `<${this.name(tag)}`;
    for (const [name, value] of attributes.entries()) {
      if (typeof value !== "string") throw this.refusal(value, `The attribute \`${name}\` must be a string.`);
      opening += ` ${this.name(name)}="${escaped(value, this.options.partialEscape ? /[<>&"]/g : /[<>&'"]/g)}"`;
    }
    const isEmptyTag = content.length === 0 && this.options.selfClosed;
    this.markup(opening + (isEmptyTag ? "/>" : ">"), depth);
    for (const child of content) this.node(child, depth + 1);
    if (!isEmptyTag) this.markup(`</${tag}>`, depth);
  }

  /** A comment or a processing instruction, neither of which has escapes. */
  private remark(tag: string, attributes: Value, content: Value, depth: number): void {
    const isComment = tag === "!";
    if (attributes !== null || typeof content !== "string") {
      throw this.refusal(content, "A comment or instruction has a string as its `content`, and no `attributes`.");
    }
    if ((isComment ? /--|-$/ : /\?>/).test(content)) {
      throw this.refusal(content, `Text with \`${isComment ? "--" : "?>"}\` cannot stand here.`);
    }
    this.markup(isComment ? `<!--${content}-->` : `<?${this.name(tag.slice(1))} ${content}?>`, depth);
  }

  private markup(text: string, depth: number): void {
    const { indent } = this.options;
    this.text += indent !== undefined && this.mayBreakLine ? `\n${indent.repeat(depth)}${text}` : text;
    this.mayBreakLine = true;
  }

  private name(name: string): string {
    if (NAME.test(name)) return name;
    throw this.refusal(name, `\`${name}\` is not an XML name.`);
  }

  private refusal(value: Value, help: string): ShellError {
    return cantConvert(kindOf(value), "XML", this.options.span, help);
  }
}

function escaped(text: string, special: RegExp): string {
  return text.replace(special, (character) => ENTITIES[character]);
}
