/** A set of characters. A `class` is spelt as the inside of JavaScript's brackets, for ASCII text and for any text. */
export type CharSet =
  | { readonly kind: "range"; readonly from: number; readonly to: number }
  | { readonly kind: "class"; readonly ascii: string; readonly unicode: string }
  | { readonly kind: "union"; readonly members: readonly CharSet[] }
  | { readonly kind: "not"; readonly set: CharSet }
  | { readonly kind: "both"; readonly left: CharSet; readonly right: CharSet };

export interface CharNode {
  readonly kind: "char";
  readonly set: CharSet;
  readonly ignoreCase: boolean;
}

export interface RepeatNode {
  readonly kind: "repeat";
  readonly body: RegexNode;
  readonly min: number;
  readonly max: number;
  readonly greedy: boolean;
}

interface LookNode {
  readonly kind: "look";
  readonly body: RegexNode;
  readonly behind: boolean;
  readonly negated: boolean;
}

/** A group's number, or its name. */
export type GroupKey = number | string;

export type Anchor = "start" | "end" | "boundary" | "no-boundary" | "search-start";

export type RegexNode =
  | CharNode
  | RepeatNode
  | LookNode
  | { readonly kind: "sequence"; readonly items: readonly RegexNode[] }
  | { readonly kind: "choice"; readonly items: readonly RegexNode[] }
  | { readonly kind: "group"; readonly index: number; readonly body: RegexNode }
  | { readonly kind: "atomic"; readonly body: RegexNode }
  | { readonly kind: "anchor"; readonly anchor: Anchor }
  | { readonly kind: "backreference"; readonly group: GroupKey; readonly ignoreCase: boolean }
  | { readonly kind: "call"; readonly group: GroupKey }
  /** Holds when the group has matched. */
  | { readonly kind: "matched"; readonly group: GroupKey }
  /** The items are the condition and its two branches. */
  | { readonly kind: "conditional"; readonly items: readonly RegexNode[] }
  /** `\K`: the match is reported as starting here. */
  | { readonly kind: "keep" };

export interface RegexTree {
  readonly root: RegexNode;
  /** Each group's name, if any. Position 0 stands for the whole match. */
  readonly names: readonly (string | undefined)[];
}

/** A mistake in a pattern, or a search that was given up. */
export class RegexFault {
  readonly reason: string;
  readonly position: number | undefined;

  constructor(reason: string, position?: number) {
    this.reason = reason;
    this.position = position;
  }
}

export function childrenOf(node: RegexNode): readonly RegexNode[] {
  if ("items" in node) return node.items;
  return "body" in node ? [node.body] : [];
}

/** A node and all that are inside it. */
export function nodesOf(node: RegexNode): RegexNode[] {
  return [node, ...childrenOf(node).flatMap(nodesOf)];
}

export function canBeEmpty(node: RegexNode): boolean {
  if (node.kind === "char") return false;
  if (node.kind === "look" || node.kind === "conditional") return true;
  if (node.kind === "choice") return node.items.some(canBeEmpty);
  return (node.kind === "repeat" && node.min === 0) || childrenOf(node).every(canBeEmpty);
}

export function groupIndex({ names }: RegexTree, key: GroupKey): number {
  return typeof key === "number" ? key : names.indexOf(key);
}
