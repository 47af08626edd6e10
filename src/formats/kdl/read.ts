import type { Document, Value as Literal, Node } from "@bgotink/kdl";
import { lazyModule } from "../../lazy-module.ts";
import { Float } from "../../values/numbers.ts";
import { Rec } from "../../values/record.ts";
import type { Value } from "../../values/value.ts";
import { DataFault, nestedTooDeeply } from "../data-fault.ts";
import { wholeNumber } from "../huge-integer.ts";
import { MAX_NESTING } from "../limits.ts";
import { fromTagged, SHELL_TAGS } from "../tagged-value.ts";

const kdl = lazyModule<typeof import("@bgotink/kdl")>("@bgotink/kdl");
const kdlVersion1 = lazyModule<typeof import("@bgotink/kdl/v1-compat")>("@bgotink/kdl/v1-compat");

export interface KdlOptions {
  readonly spec: 1 | 2;
  /** "nodes" are rows of name, args, props and children; "jik" is any value, by the JSON-in-KDL convention. */
  readonly format: "nodes" | "jik";
}

/** Throws a `DataFault` at bad text. */
export function readKdl(text: string, { spec, format }: KdlOptions, ignoresTypes: boolean): Value {
  const { nodes } = parse(text, spec);
  const converter = new NodeConverter(ignoresTypes);
  if (format === "nodes") return nodes.map((node) => converter.row(node, 0));
  if (nodes.length !== 1) throw unfit(`expected one node at the top, but found ${nodes.length}`);
  return converter.value(nodes[0], 0);
}

function parse(text: string, spec: 1 | 2): Document {
  try {
    return spec === 1 ? kdlVersion1().parseAndTransform(text) : kdl().parse(text, { storeLocations: true });
  } catch (error) {
    // The library fails in these ways when it looks past the end, as after a lone `/` or `#`.
    if (error instanceof TypeError || (error instanceof RangeError && error.message.includes("code point"))) {
      throw new DataFault("the text ends too early", text.length);
    }
    if (!(error instanceof kdl().InvalidKdlError)) throw error;
    const [first] = error.flat();
    if (first.message.includes("call stack")) throw nestedTooDeeply(text.indexOf("{"));
    const help = spec === 2 ? "A file in the older syntax needs `from kdl --spec 1`." : undefined;
    throw new DataFault(
      first.message.replace(/ at \d+:\d+$/, ""),
      first.start?.offset ?? text.length,
      first.end?.offset,
      help,
    );
  }
}

function unfit(reason: string, at?: Node | Literal): DataFault {
  const place = at && kdl().getLocation(at);
  return new DataFault(reason, place?.start.offset ?? 0, place?.end.offset).coded(
    "nu::shell::cant_convert",
    "Can't convert KDL to a value.",
  );
}

class NodeConverter {
  private readonly ignoresTypes: boolean;

  constructor(ignoresTypes: boolean) {
    this.ignoresTypes = ignoresTypes;
  }

  row(node: Node, depth: number): Rec {
    const children = childrenOf(node, depth).map((child) => this.row(child, depth + 1));
    const type = this.ignoresTypes ? undefined : node.tag?.name;
    return Rec.of({ name: node.name.name, args: this.args(node), props: this.props(node), children, type });
  }

  value(node: Node, depth: number): Value {
    const [args, props, children] = [this.args(node), this.props(node), childrenOf(node, depth)];
    const tag = node.tag?.name;
    const isRecord = tag === "object" || props.size > 0 || children.some((child) => child.name.name !== "-");
    if (isRecord) {
      if (args.length > 0 || tag === "array") throw unfit("a node cannot be both a list and a record", node);
      for (const child of children) props.set(child.name.name, this.value(child, depth + 1));
      return props;
    }
    if (tag === "array" || children.length > 0 || args.length > 1) {
      return [...args, ...children.map((child) => this.value(child, depth + 1))];
    }
    if (args.length === 0) throw unfit("an empty node needs `(array)` or `(object)`", node);
    return args[0];
  }

  private args(node: Node): Value[] {
    return node.entries.filter((entry) => !entry.name).map((entry) => this.literal(entry.value));
  }

  /** A repeated property is numbered: `a`, `a@2`. */
  private props(node: Node): Rec {
    const props = Rec.blank();
    const counts = new Map<string, number>();
    for (const { name, value } of node.entries) {
      if (!name) continue;
      const count = (counts.get(name.name) ?? 0) + 1;
      counts.set(name.name, count);
      props.set(count > 1 ? `${name.name}@${count}` : name.name, this.literal(value));
    }
    return props;
  }

  private literal(literal: Literal): Value {
    const { value: parsed, representation = String(parsed) } = literal;
    const value = typeof parsed === "number" ? numberOf(parsed, representation) : parsed;
    const written = this.ignoresTypes ? undefined : literal.tag?.name;
    if (written === undefined) return value;
    const tag = written === "datetime" ? "timestamp" : written;
    if (!SHELL_TAGS.has(tag)) return Rec.of({ value, type: tag });
    const typed = fromTagged(tag, String(value));
    if (typed === undefined) throw unfit(`this is no ${tag}`, literal);
    return typed;
  }
}

function childrenOf(node: Node, depth: number): readonly Node[] {
  if (depth >= MAX_NESTING) throw unfit(`nested more than ${MAX_NESTING} levels deep`, node);
  return node.children?.nodes ?? [];
}

function numberOf(parsed: number, written: string): Value {
  const match = /^([+-]?)(\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i.exec(written.replaceAll("_", ""));
  return match ? wholeNumber(BigInt(match[2]) * (match[1] === "-" ? -1n : 1n)) : new Float(parsed);
}
