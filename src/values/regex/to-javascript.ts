import { setSource, WORD } from "./char-sets.ts";
import { type CharNode, canBeEmpty, childrenOf, nodesOf, type RegexNode, type RepeatNode } from "./tree.ts";

export interface Translation {
  readonly general: RegExp;
  /** Gives the same answers on ASCII text, and is quicker both to compile and to run. */
  readonly ascii: RegExp | undefined;
}

/** A pattern as JavaScript's own, or undefined where that engine lacks a feature or would answer differently. */
export function toJavaScript(root: RegexNode): Translation | undefined {
  const nodes = nodesOf(root);
  if (!nodes.every(meansTheSame)) return undefined;
  const chars = nodes.filter((node) => node.kind === "char");
  const ignoresCase = chars.some((node) => node.ignoreCase);
  if (ignoresCase && chars.some(mindsCase)) return undefined;
  const flags = ignoresCase ? "gi" : "g";
  const general = sourceOf(root, false);
  const ascii = sourceOf(root, true);
  const gains = !/\\[pu]\{/.test(ascii) && (ascii !== general || ascii.includes("[^"));
  return { general: new RegExp(general, `${flags}u`), ascii: gains ? new RegExp(ascii, flags) : undefined };
}

function mindsCase({ set, ignoreCase }: CharNode): boolean {
  if (ignoreCase) return false;
  const { kind } = set;
  // These are the sets behind `.`, `^`, `$` and word edges, in which case plays no part.
  return !(set === WORD || (kind === "not" && /^\[\^(\\x0a-\\x0a|\\r\\n)?\]$/.test(setSource(set, true))));
}

function meansTheSame(node: RegexNode): boolean {
  switch (node.kind) {
    case "char":
    case "look":
    case "sequence":
    case "choice":
    case "group":
      return true;
    case "anchor":
      return node.anchor !== "search-start";
    case "repeat":
      // JavaScript refuses a round that matches nothing, and forgets the groups of earlier rounds.
      return !(node.min < node.max && canBeEmpty(node.body)) && !(node.max > 1 && maySkipGroup(node.body, false));
    default:
      return false;
  }
}

function maySkipGroup(node: RegexNode, isOptional: boolean): boolean {
  if (node.kind === "group" && isOptional) return true;
  const skips = isOptional || node.kind === "choice" || (node.kind === "repeat" && node.min === 0);
  return childrenOf(node).some((child) => maySkipGroup(child, skips));
}

function sourceOf(node: RegexNode, forAscii: boolean): string {
  const parts = childrenOf(node).map((child) => sourceOf(child, forAscii));
  switch (node.kind) {
    case "char":
      return setSource(node.set, forAscii);
    case "choice":
      return `(?:${parts.join("|")})`;
    case "group":
      return `(${parts[0]})`;
    case "look":
      return `(?${node.behind ? "<" : ""}${node.negated ? "!" : "="}${parts[0]})`;
    case "repeat":
      return `(?:${parts[0]})${quantifier(node)}`;
    case "anchor":
      if (node.anchor === "start" || node.anchor === "end") return node.anchor === "start" ? "^" : "$";
      return boundarySource(node.anchor === "boundary", forAscii);
    default:
      return parts.join("");
  }
}

function quantifier({ min, max, greedy }: RepeatNode): string {
  const count = (rounds: number) => Math.min(rounds, 2 ** 30);
  return `{${count(min)},${max === Infinity ? "" : count(max)}}${greedy ? "" : "?"}`;
}

function boundarySource(isBoundary: boolean, forAscii: boolean): string {
  if (forAscii) return isBoundary ? "\\b" : "\\B";
  const word = setSource(WORD, false);
  return `(?${isBoundary ? "!" : "="}(?<=${word})${word}|(?<!${word})(?!${word}))`;
}
