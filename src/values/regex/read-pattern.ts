// Reads the syntax of Rust's fancy-regex. No JavaScript library does, and JavaScript's own syntax differs.
import { ANYTHING, LINE_ENDS, LINE_FEED, not, single, VERTICAL_SPACE, WORD } from "./char-sets.ts";
import { SetReader } from "./read-sets.ts";
import {
  type Anchor,
  type CharSet,
  type GroupKey,
  RegexFault,
  type RegexNode,
  type RegexTree,
  type RepeatNode,
} from "./tree.ts";

export function readPattern(pattern: string): RegexTree {
  return new PatternReader(pattern).read();
}

const exactly = (set: CharSet): RegexNode => ({ kind: "char", set, ignoreCase: false });
const sequence = (...items: RegexNode[]): RegexNode => ({ kind: "sequence", items });
const anchor = (name: Anchor): RegexNode => ({ kind: "anchor", anchor: name });

/** A lookaround, by the operator that JavaScript writes after `(?`. */
function look(operator: string, body: RegexNode): RegexNode {
  return { kind: "look", body, behind: operator.startsWith("<"), negated: operator.endsWith("!") };
}

/** Nushell reads `(a+)?` as `(a*)`, so such a group is empty, and never null, where it finds nothing. */
function merged(outer: RepeatNode): RegexNode {
  const group = outer.body;
  if (group.kind !== "group" || !isPlainRepeat(outer) || !isPlainRepeat(group.body)) return outer;
  const inner = group.body;
  return { ...group, body: { ...inner, min: inner.min * outer.min, max: inner.max * outer.max } };
}

/** A greedy `?`, `*` or `+`. */
function isPlainRepeat(node: RegexNode): node is RepeatNode {
  if (node.kind !== "repeat" || !node.greedy) return false;
  return node.max === Infinity ? node.min <= 1 : node.min === 0 && node.max === 1;
}

const FLAGS_ONLY = sequence();
const WORD_CHAR = exactly(WORD);
const WORD_START = sequence(look("<!", WORD_CHAR), look("=", WORD_CHAR));
const WORD_END = sequence(look("<=", WORD_CHAR), look("!", WORD_CHAR));
const CR = exactly(single("\r"));
const LF = exactly(LINE_FEED);
const NOT_INSIDE_CRLF = look("!", sequence(look("<=", CR), LF));

/** Escapes that are more than a set of characters. A longer one comes before its prefix. */
const ESCAPED_NODES: readonly (readonly [string, RegexNode])[] = [
  ["A", anchor("start")],
  ["z", anchor("end")],
  ["Z", look("=", sequence({ kind: "repeat", body: LF, min: 0, max: Infinity, greedy: true }, anchor("end")))],
  ["b{start}", WORD_START],
  ["b{end}", WORD_END],
  ["b{start-half}", look("<!", WORD_CHAR)],
  ["b{end-half}", look("!", WORD_CHAR)],
  ["b", anchor("boundary")],
  ["B", anchor("no-boundary")],
  ["<", WORD_START],
  [">", WORD_END],
  ["G", anchor("search-start")],
  ["K", { kind: "keep" }],
  ["N", exactly(not(LINE_FEED))],
  ["O", exactly(ANYTHING)],
  ["R", { kind: "atomic", body: { kind: "choice", items: [sequence(CR, LF), exactly(VERTICAL_SPACE)] } }],
];

class PatternReader extends SetReader {
  private flags: ReadonlySet<string> = new Set();
  private readonly names: (string | undefined)[] = [undefined];
  private readonly references: { readonly group: GroupKey; readonly position: number }[] = [];

  read(): RegexTree {
    const root = this.choice();
    if (!this.atEnd) throw new RegexFault("this `)` closes no group", this.position);
    for (const { group, position } of this.references) {
      const exists = typeof group === "number" ? group >= 0 && group < this.names.length : this.names.includes(group);
      if (!exists) throw new RegexFault(`there is no group ${group}`, position);
    }
    return { root, names: this.names };
  }

  private choice(): RegexNode {
    const items = [this.sequence()];
    while (this.eat("|")) items.push(this.sequence());
    return items.length === 1 ? items[0] : { kind: "choice", items };
  }

  private sequence(): RegexNode {
    const items: RegexNode[] = [];
    for (this.skipComments(); !this.atEnd && !this.sees("|") && !this.sees(")"); this.skipComments()) {
      const atom = this.atom();
      if (atom !== FLAGS_ONLY) items.push(this.repeated(atom));
    }
    return items.length === 1 ? items[0] : { kind: "sequence", items };
  }

  private skipComments(): void {
    this.take(this.flags.has("x") ? /(?:[ \t\r\n]|#[^\n]*|\(\?#(?:\\.|[^\\)])*\))*/y : /(?:\(\?#(?:\\.|[^\\)])*\))*/y);
  }

  private repeated(body: RegexNode): RegexNode {
    this.skipComments();
    const counts = this.counts();
    if (!counts) return body;
    const [min, max] = counts;
    const greedy = this.eat("?") === this.flags.has("U");
    const node = merged({ kind: "repeat", body, min, max: Math.max(min, max), greedy });
    return this.eat("+") ? { kind: "atomic", body: node } : node;
  }

  /** Braces that hold no counts are ordinary characters. */
  private counts(): [number, number] | undefined {
    if (this.eat("*")) return [0, Infinity];
    if (this.eat("+")) return [1, Infinity];
    if (this.eat("?")) return [0, 1];
    const match = this.take(
      this.flags.has("x") ? /\{\s*(?=[\d,])(\d*)\s*(,)?\s*(\d*)\s*\}/y : /\{(?=[\d,])(\d*)(,)?(\d*)\}/y,
    );
    if (!match) return undefined;
    const [, min, comma, max] = match;
    return [Number(min), comma ? Number(max || Infinity) : Number(min)];
  }

  private atom(): RegexNode {
    const start = this.position;
    const character = this.nextCharacter();
    switch (character) {
      case "(":
        return this.nested(() => this.group(start));
      case "[":
        return this.char(this.bracketedSet());
      case "\\":
        return this.escape(start);
      case ".":
        return exactly(this.flags.has("s") ? ANYTHING : this.withinLine());
      case "^":
        return this.flags.has("m") ? this.lineEdge("<!") : anchor("start");
      case "$":
        return this.flags.has("m") ? this.lineEdge("!") : anchor("end");
      case "*":
      case "+":
      case "?":
        throw new RegexFault(`this \`${character}\` has nothing to repeat`, start);
      default:
        return this.char(single(character));
    }
  }

  private char(set: CharSet): RegexNode {
    return { kind: "char", set, ignoreCase: this.flags.has("i") };
  }

  private withinLine(): CharSet {
    return not(this.flags.has("R") ? LINE_ENDS : LINE_FEED);
  }

  private lineEdge(operator: string): RegexNode {
    const edge = look(operator, exactly(this.withinLine()));
    return this.flags.has("R") ? sequence(edge, NOT_INSIDE_CRLF) : edge;
  }

  private escape(start: number): RegexNode {
    const special = ESCAPED_NODES.find(([text]) => this.eat(text));
    if (special) return special[1];
    const reference = this.take(/(\d+)/y) ?? this.take(/k[<']([^>']+)[>']/y);
    if (reference) return this.backreference(reference[1], start);
    const call = this.take(/g(\d+)/y) ?? this.take(/g[<']([^>']+)[>']/y);
    return call ? { kind: "call", group: this.groupKey(call[1], start) } : this.char(this.escapedSet());
  }

  private backreference(name: string, start: number): RegexNode {
    const group = this.groupKey(name, start);
    if (group === 0) throw new RegexFault("there is no group 0", start);
    return { kind: "backreference", group, ignoreCase: this.flags.has("i") };
  }

  private groupKey(name: string, position: number): GroupKey {
    // A signed number counts from here.
    const base = { "-": this.names.length, "+": this.names.length - 1 }[name[0]] ?? 0;
    const group = /^[+-]?\d+$/.test(name) ? base + Number(name) : name;
    this.references.push({ group, position });
    return group;
  }

  private group(start: number): RegexNode {
    if (!this.eat("?")) return this.capture(undefined, start);
    const operator = this.take(/<?[=!]/y);
    if (operator) return look(operator[0], this.restOfGroup(start));
    const name = this.take(/P?<([^>]+)>/y) ?? this.take(/'([^']+)'/y);
    if (name) return this.capture(name[1], start);
    if (this.eat(">")) return { kind: "atomic", body: this.restOfGroup(start) };
    if (this.sees("(")) return this.conditional(start);
    const reference = this.take(/P([=>])([^)]+)\)/y);
    if (reference?.[1] === "=") return this.backreference(reference[2], start);
    return reference ? { kind: "call", group: this.groupKey(reference[2], start) } : this.flagGroup(start);
  }

  private capture(name: string | undefined, start: number): RegexNode {
    // Of two groups with one name, the later keeps it.
    if (name !== undefined && this.names.includes(name)) this.names[this.names.indexOf(name)] = undefined;
    const index = this.names.push(name) - 1;
    return { kind: "group", index, body: this.restOfGroup(start) };
  }

  private conditional(start: number): RegexNode {
    const group = this.take(/\(([+-]?\d+)\)/y) ?? this.take(/\([<']([^>']+)[>']\)/y);
    const condition: RegexNode = group ? { kind: "matched", group: this.groupKey(group[1], start) } : this.atom();
    const whenTrue = this.sequence();
    this.eat("|");
    return { kind: "conditional", items: [condition, whenTrue, this.restOfGroup(start)] };
  }

  private flagGroup(start: number): RegexNode {
    const match = this.take(/(?!\))([imsxuUR]*)(?:-([imsxUR]+))?([:)])/y);
    if (!match) throw new RegexFault("this `(?` starts no known group or flag", start);
    const [, added, removed = "", end] = match;
    const outer = this.flags;
    this.flags = new Set([...outer, ...added].filter((flag) => !removed.includes(flag)));
    if (end === ")") return FLAGS_ONLY;
    const body = this.restOfGroup(start);
    this.flags = outer;
    return body;
  }

  private restOfGroup(start: number): RegexNode {
    const body = this.choice();
    if (!this.eat(")")) throw new RegexFault("this `(` is never closed", start);
    return body;
  }
}
