// Estimates how badly a pattern can backtrack, so that only the risky ones pay for a guard.
import { codeTest } from "./char-sets.ts";
import { type CharNode, canBeEmpty, childrenOf, nodesOf, type RegexNode } from "./tree.ts";

/** On a text this short, the estimate is not worth making. */
export const ALWAYS_SAFE_LENGTH = 12;
/** A longer text could exhaust the engine's stack, whatever the pattern. */
const NEVER_SAFE_LENGTH = 1_000_000;
const STEP_BUDGET = 1e9;

/** The length of text up to which even the worst case takes no more than seconds. */
export function safeLength(root: RegexNode, pattern: string): number {
  const estimator = new Estimator(pattern);
  const first = root.kind === "sequence" ? root.items.at(0) : root;
  const isAnchored = first?.kind === "anchor" && first.anchor === "start";
  const scans = nodesOf(root).some((node) => node.kind === "repeat" && node.max > 1);
  const degree = estimator.openChoices(root, 0n) + Number(!isAnchored) + Number(scans);
  if (degree === Infinity) return ALWAYS_SAFE_LENGTH;
  // There are about length^degree / degree! ways to place the choices in the text.
  let factorial = 1;
  for (let factor = 2; factor <= degree; factor++) factorial *= factor;
  const length = degree > 100 ? 0 : (STEP_BUDGET * factorial) ** (1 / Math.max(degree, 1)) - degree / 2;
  return Math.max(ALWAYS_SAFE_LENGTH, Math.min(length, NEVER_SAFE_LENGTH));
}

/** A set of characters, as one bit for each sample that it holds. */
type Samples = bigint;

class Estimator {
  private readonly codes: readonly number[];
  private readonly known = new Map<CharNode, Samples>();

  constructor(pattern: string) {
    const ascii = Array.from({ length: 0x80 }, (_, code) => code);
    const written = [...pattern].map((character) => character.codePointAt(0) ?? 0);
    const spread = /\\[pPxuU]/.test(pattern) ? Array.from({ length: 640 }, (_, index) => 0x80 + index * 0x20 + 5) : [];
    this.codes = [...new Set([...ascii, ...written, ...spread])];
  }

  /**
   * How many choices the next character cannot settle, given what may follow the node.
   * One of them inside a repetition multiplies with each round, which counts as infinitely many.
   */
  openChoices(node: RegexNode, following: Samples): number {
    switch (node.kind) {
      case "sequence": {
        let next = following;
        let total = 0;
        for (const item of node.items.toReversed()) {
          total += this.openChoices(item, next);
          next = this.leading(item, next);
        }
        return total;
      }
      case "choice": {
        const inner = node.items.reduce((most, item) => Math.max(most, this.openChoices(item, following)), 0);
        return inner + (this.overlap(node.items, following) ? 0.25 : 0);
      }
      case "repeat": {
        const again = this.leading(node.body, 0n);
        const inner = this.openChoices(node.body, node.max > 1 ? again | following : following);
        const weight = node.max - node.min > 3 ? 1 : 0.25;
        const own = node.min < node.max && (again & following) !== 0n ? weight : 0;
        return own + (inner > 0 ? inner * node.max : 0);
      }
      case "look":
        return this.openChoices(node.body, 0n);
      default:
        return childrenOf(node).reduce((total, child) => total + this.openChoices(child, following), 0);
    }
  }

  private overlap(branches: readonly RegexNode[], following: Samples): boolean {
    let seen = 0n;
    return branches.some((branch) => {
      const leading = this.leading(branch, following);
      const isShared = (seen & leading) !== 0n;
      seen |= leading;
      return isShared;
    });
  }

  /** The characters that can come first in a node and what follows it. */
  private leading(node: RegexNode, following: Samples): Samples {
    if (node.kind === "char") return this.samplesOf(node);
    if (node.kind === "look") return following;
    if (node.kind === "choice") return node.items.reduce((all, item) => all | this.leading(item, following), 0n);
    if (node.kind === "repeat") return this.leading(node.body, 0n) | (canBeEmpty(node) ? following : 0n);
    return childrenOf(node).reduceRight((next, child) => this.leading(child, next), following);
  }

  private samplesOf(node: CharNode): Samples {
    let samples = this.known.get(node);
    if (samples === undefined) {
      const holds = codeTest(node.set, node.ignoreCase);
      samples = this.codes.reduce((bits, code, index) => (holds(code) ? bits | (1n << BigInt(index)) : bits), 0n);
      // A set that holds no sample may overlap with any other.
      samples ||= -1n;
      this.known.set(node, samples);
    }
    return samples;
  }
}
