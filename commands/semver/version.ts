// Versions and requirements follow Cargo's rules. npm's `semver` package reads ranges differently.
import { incompatibleOperands, type OperatorSite } from "../../src/diagnostics/operator-errors.ts";
import { CustomValue, describeType, type PathMember, Rec, type Value } from "../../src/kit.ts";
import { compareInts, compareStrings } from "../../src/values/compare.ts";
import { cannotFollow } from "../../src/values/follow-path.ts";
import { normalizeInt } from "../../src/values/numbers.ts";

export const NUMBER = String.raw`(?:0|[1-9]\d{0,18})`;
export const LOOSE_PREFIX = "[vV][.:_-]?";
const IDENTIFIER = String.raw`(?!0\d+(?![\dA-Za-z-]))[\dA-Za-z-]+`;
export const PRERELEASE = String.raw`${IDENTIFIER}(?:\.${IDENTIFIER})*`;
export const BUILD = String.raw`[\dA-Za-z-]+(?:\.[\dA-Za-z-]+)*`;
const VERSION = new RegExp(
  String.raw`^(${LOOSE_PREFIX})?(${NUMBER})\.(${NUMBER})\.(${NUMBER})(?:-(${PRERELEASE}))?(?:\+(${BUILD}))?$`,
);

const ORDER_TESTS: Readonly<Record<string, ((order: number) => boolean) | undefined>> = {
  "==": (order) => order === 0,
  "!=": (order) => order !== 0,
  "<": (order) => order < 0,
  "<=": (order) => order <= 0,
  ">": (order) => order > 0,
  ">=": (order) => order >= 0,
};

export interface VersionParts {
  /** Major, minor and patch. */
  readonly numbers: readonly bigint[];
  readonly pre: string;
  readonly build: string;
  /** Such as "v". It is shown, and never compared. */
  readonly prefix: string;
}

export class Version extends CustomValue {
  readonly typeName = "semver";
  readonly parts: VersionParts;

  constructor(parts: VersionParts) {
    super();
    this.parts = parts;
  }

  static parse(text: string, allowsPrefix: boolean): Version | undefined {
    const match = VERSION.exec(text);
    if (!match || (match[1] && !allowsPrefix)) return undefined;
    const [, prefix = "", major, minor, patch, pre = "", build = ""] = match;
    return new Version({ numbers: [major, minor, patch].map(BigInt), pre, build, prefix });
  }

  toPlain(): string {
    const { numbers, pre, build, prefix } = this.parts;
    return `${prefix}${numbers.join(".")}${pre && `-${pre}`}${build && `+${build}`}`;
  }

  override toRecord(): Rec {
    const { pre, build } = this.parts;
    const values = (text: string) =>
      identifiers(text).map((id) => (/^\d{1,18}$/.test(id) ? normalizeInt(BigInt(id)) : id));
    return this.fields().with("pre_identifiers", values(pre)).with("build_identifiers", values(build));
  }

  override member(member: PathMember): Value | undefined {
    if (typeof member.key === "number") throw cannotFollow(this, member);
    const fields = this.fields();
    return fields.cells[member.indexIn(fields)];
  }

  override compare(other: Value): number | undefined {
    const version = typeof other === "string" ? Version.parse(other, true) : other;
    if (!(version instanceof Version)) return undefined;
    const [left, right] = [this.parts, version.parts];
    return (
      compareNumbers(left.numbers, right.numbers) ||
      comparePrereleases(left.pre, right.pre) ||
      compareIdentifiers(left.build, right.build)
    );
  }

  override operate(operator: string, right: Value, site: OperatorSite): Value | undefined {
    const misfit = () => incompatibleOperands("shell", operator, this.typeName, describeType(right), site);
    if (operator === "in" || operator === "not-in") {
      const answer =
        right instanceof CustomValue ? right.operate?.(operator.replace("in", "has"), this, site) : undefined;
      if (answer === undefined) throw misfit();
      return answer;
    }
    const holds = ORDER_TESTS[operator];
    if (!holds) return undefined;
    const order = this.compare(right);
    if (order === undefined) throw misfit();
    return holds(order);
  }

  private fields(): Rec {
    const { numbers, pre, build, prefix } = this.parts;
    const [major, minor, patch] = numbers.map(normalizeInt);
    return Rec.of({ major, minor, patch, pre, build, prefix });
  }
}

/** As far as `right` goes. */
export function compareNumbers(left: readonly bigint[], right: readonly bigint[]): number {
  return right.reduce((order, number, index) => order || compareInts(left[index], number), 0);
}

/** A release comes after all its prereleases. */
export function comparePrereleases(left: string, right: string): number {
  return Number(left === "") - Number(right === "") || compareIdentifiers(left, right);
}

function identifiers(text: string): string[] {
  return text === "" ? [] : text.split(".");
}

function compareIdentifiers(leftText: string, rightText: string): number {
  const [left, right] = [identifiers(leftText), identifiers(rightText)];
  const orders = left.slice(0, right.length).map((id, index) => compareIdentifier(id, right[index]));
  return orders.find((order) => order !== 0) ?? left.length - right.length;
}

function compareIdentifier(left: string, right: string): number {
  const [isLeftNumber, isRightNumber] = [/^\d+$/.test(left), /^\d+$/.test(right)];
  if (isLeftNumber && isRightNumber) return compareInts(BigInt(left), BigInt(right)) || left.length - right.length;
  return Number(isRightNumber) - Number(isLeftNumber) || compareStrings(left, right);
}
