import { CustomValue, type Value } from "../../src/kit.ts";
import { BUILD, compareNumbers, comparePrereleases, LOOSE_PREFIX, NUMBER, PRERELEASE, Version } from "./version.ts";

const PART = `${NUMBER}|[*xX]`;
const COMPARATOR = new RegExp(
  String.raw`^ *([<>]=?|[=~^])? *(${LOOSE_PREFIX})?(${NUMBER})(?:\.(${PART})(?:\.(${PART})(?:-(${PRERELEASE}))?(?:\+${BUILD})?)?)? *$`,
);

interface Comparator {
  /** Empty for a wildcard such as `1.*`. */
  readonly operator: string;
  /** One to three of them. */
  readonly numbers: readonly bigint[];
  readonly pre: string;
}

/** Conditions on a version, all of which must hold. */
export class Requirement extends CustomValue {
  readonly typeName = "semver-range";
  private readonly comparators: readonly Comparator[];

  private constructor(comparators: readonly Comparator[]) {
    super();
    this.comparators = comparators;
  }

  static parse(text: string, allowsPrefix: boolean): Requirement | undefined {
    if (/^ *[*xX] *$/.test(text)) return new Requirement([]);
    const comparators = text.split(",").map((part) => parseComparator(part, allowsPrefix));
    return comparators.every((comparator) => comparator !== undefined) ? new Requirement(comparators) : undefined;
  }

  toPlain(): string {
    const spell = ({ operator, numbers, pre }: Comparator) =>
      `${operator}${numbers.join(".")}${operator === "" ? ".*" : pre && `-${pre}`}`;
    return this.comparators.map(spell).join(", ") || "*";
  }

  override compare(other: Value): number | undefined {
    return other instanceof Requirement && other.toPlain() === this.toPlain() ? 0 : undefined;
  }

  override operate(operator: string, right: Value): Value | undefined {
    if (!(right instanceof Version) || (operator !== "has" && operator !== "not-has")) return undefined;
    return this.admits(right) === (operator === "has");
  }

  /** A prerelease fits only where a comparator names a prerelease of the same version. */
  private admits(version: Version): boolean {
    const { numbers, pre } = version.parts;
    const invites = (comparator: Comparator) =>
      comparator.pre !== "" && compareNumbers(numbers, comparator.numbers) === 0;
    return (
      this.comparators.every((comparator) => holds(comparator, version)) &&
      (pre === "" || this.comparators.some(invites))
    );
  }
}

function parseComparator(text: string, allowsPrefix: boolean): Comparator | undefined {
  const match = COMPARATOR.exec(text);
  if (!match || (match[2] && !allowsPrefix)) return undefined;
  const [, operator, , major, minor, patch, pre = ""] = match;
  const written = [major, minor, patch].filter((part) => part !== undefined);
  const wildcard = written.findIndex((part) => /\D/.test(part));
  if (wildcard < 0) return { operator: operator ?? "^", numbers: written.map(BigInt), pre };
  if (pre !== "" || /\d/.test(written.slice(wildcard).join(""))) return undefined;
  return { operator: operator ?? "", numbers: written.slice(0, wildcard).map(BigInt), pre };
}

function holds({ operator, numbers, pre }: Comparator, { parts }: Version): boolean {
  const isWhole = numbers.length === 3;
  const order = compareNumbers(parts.numbers, numbers) || (isWhole ? comparePrereleases(parts.pre, pre) : 0);
  if (operator === "^" || operator === "~") {
    // A caret fixes the numbers up to the first that is not zero, and a tilde the first two.
    const fixed = operator === "~" ? 2 : numbers.findIndex((number) => number > 0n) + 1 || 3;
    return order >= 0 && compareNumbers(parts.numbers, numbers.slice(0, fixed)) === 0;
  }
  if (order === 0) return (operator === "" || operator.endsWith("=")) && parts.pre === pre;
  return operator.startsWith(order < 0 ? "<" : ">");
}
