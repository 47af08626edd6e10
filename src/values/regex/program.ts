import { type CodeTest, codeTest } from "./char-sets.ts";
import {
  type Anchor,
  type CharNode,
  canBeEmpty,
  childrenOf,
  groupIndex,
  nodesOf,
  RegexFault,
  type RegexNode,
  type RegexTree,
  type RepeatNode,
} from "./tree.ts";

const MAX_STEPS = 500_000;
/** A group that calls itself is written out this many times. */
const MAX_CALL_DEPTH = 20;

/** Each step names its successor. Slots hold positions: two for each group, then one for each guarded loop. */
export type Step =
  | { readonly op: "char"; readonly next: Step; readonly holds: CodeTest }
  | { readonly op: "fork"; next: Step; otherwise: Step; readonly id: number }
  | { readonly op: "save"; readonly next: Step; readonly slot: number }
  /** Leaves a loop whose round matched nothing. */
  | { readonly op: "progress"; readonly next: Step; readonly otherwise: Step; readonly slot: number }
  | { readonly op: "anchor"; readonly next: Step; readonly anchor: Anchor }
  | { readonly op: "backreference"; readonly next: Step; readonly slot: number; readonly ignoreCase: boolean }
  | { readonly op: "matched"; readonly next: Step; readonly slot: number }
  /** Runs `body` on its own, never to come back into it, and branches on the outcome. */
  | {
      readonly op: "try";
      readonly next: Step;
      readonly otherwise: Step;
      readonly body: Step;
      readonly mode: "ahead" | "behind" | "consume";
      /** The most UTF-16 units that the body can match. */
      readonly reach: number;
    }
  | { readonly op: "accept" | "reject" };

export interface Program {
  readonly start: Step;
  readonly groups: number;
  readonly slots: number;
  readonly forks: number;
  /** Whether the way on from a step depends on what was captured, and not on the position alone. */
  readonly readsGroups: boolean;
}

const ACCEPT: Step = { op: "accept" };
const REJECT: Step = { op: "reject" };

export function toProgram(tree: RegexTree): Program {
  const writer = new ProgramWriter(tree);
  const start = writer.write(tree.root, ACCEPT);
  const readsGroups = nodesOf(tree.root).some(({ kind }) => kind === "backreference" || kind === "matched");
  return { start, groups: tree.names.length, slots: writer.slots, forks: writer.forks, readsGroups };
}

class ProgramWriter {
  slots: number;
  forks = 0;
  private readonly tree: RegexTree;
  private readonly tests = new Map<CharNode, CodeTest>();
  private written = 0;
  private callDepth = 0;

  constructor(tree: RegexTree) {
    this.tree = tree;
    this.slots = tree.names.length * 2;
  }

  /** The steps that match a node and then go on to `next`. */
  write(node: RegexNode, next: Step): Step {
    if (++this.written > MAX_STEPS) throw new RegexFault("its repetitions make it too large");
    switch (node.kind) {
      case "char":
        return { op: "char", next, holds: this.testOf(node) };
      case "sequence":
        return node.items.reduceRight((rest, item) => this.write(item, rest), next);
      case "choice":
        return node.items.map((item) => this.write(item, next)).reduceRight((rest, first) => this.fork(first, rest));
      case "group": {
        const slot = node.index * 2;
        return { op: "save", next: this.write(node.body, { op: "save", next, slot: slot + 1 }), slot };
      }
      case "repeat":
        return this.repeat(node, next);
      case "anchor":
        return { op: "anchor", next, anchor: node.anchor };
      case "keep":
        return { op: "save", next, slot: 0 };
      case "backreference":
        return { op: "backreference", next, slot: groupIndex(this.tree, node.group) * 2, ignoreCase: node.ignoreCase };
      case "matched":
        return { op: "matched", next, slot: groupIndex(this.tree, node.group) * 2 };
      case "call":
        return this.call(groupIndex(this.tree, node.group), next);
      case "atomic":
        return this.attempt(node.body, "consume", next, REJECT);
      case "look": {
        const mode = node.behind ? "behind" : "ahead";
        return node.negated ? this.attempt(node.body, mode, REJECT, next) : this.attempt(node.body, mode, next, REJECT);
      }
      case "conditional": {
        const [condition, whenTrue, whenFalse] = node.items;
        return this.attempt(condition, "consume", this.write(whenTrue, next), this.write(whenFalse, next));
      }
    }
  }

  private testOf(node: CharNode): CodeTest {
    const test = this.tests.get(node) ?? codeTest(node.set, node.ignoreCase);
    this.tests.set(node, test);
    return test;
  }

  private fork(next: Step, otherwise: Step): Step & { op: "fork" } {
    return { op: "fork", next, otherwise, id: this.forks++ };
  }

  private attempt(body: RegexNode, mode: "ahead" | "behind" | "consume", next: Step, otherwise: Step): Step {
    return { op: "try", next, otherwise, body: this.write(body, ACCEPT), mode, reach: reachOf(body) };
  }

  private repeat({ body, min, max, greedy }: RepeatNode, next: Step): Step {
    let rest = max === Infinity ? this.loop(body, greedy, next) : next;
    for (let round = min; round < max && max !== Infinity; round++) {
      const more = this.write(body, rest);
      rest = greedy ? this.fork(more, next) : this.fork(next, more);
    }
    for (let round = 0; round < min; round++) rest = this.write(body, rest);
    return rest;
  }

  private loop(body: RegexNode, greedy: boolean, exit: Step): Step {
    const fork = this.fork(exit, exit);
    const slot = canBeEmpty(body) ? this.slots++ : -1;
    const round: Step =
      slot < 0
        ? this.write(body, fork)
        : { op: "save", next: this.write(body, { op: "progress", next: fork, otherwise: exit, slot }), slot };
    fork[greedy ? "next" : "otherwise"] = round;
    return fork;
  }

  private call(index: number, next: Step): Step {
    if (this.callDepth === MAX_CALL_DEPTH) return REJECT;
    const { root } = this.tree;
    this.callDepth++;
    const start = this.write(nodesOf(root).find((node) => node.kind === "group" && node.index === index) ?? root, next);
    this.callDepth--;
    return start;
  }
}

function reachOf(node: RegexNode): number {
  if (node.kind === "char") return 2;
  if (node.kind === "backreference" || node.kind === "call") return Infinity;
  const inner = childrenOf(node).reduce((total, child) => total + reachOf(child), 0);
  return node.kind === "repeat" && inner > 0 ? inner * Math.max(node.max, 1) : inner;
}
