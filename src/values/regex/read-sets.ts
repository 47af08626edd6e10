import { ESCAPED_SETS, not, posixClass, single, unicodeProperty } from "./char-sets.ts";
import { type CharSet, RegexFault } from "./tree.ts";

const MAX_DEPTH = 250;
const CONTROL_ESCAPES: Readonly<Record<string, string | undefined>> = {
  a: "\x07",
  b: "\b",
  e: "\x1b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};

/** A position in a pattern, and the reading of whatever stands for one character: escapes and bracketed classes. */
export class SetReader {
  protected readonly pattern: string;
  protected position = 0;
  private depth = 0;

  constructor(pattern: string) {
    this.pattern = pattern;
  }

  protected get atEnd(): boolean {
    return this.position >= this.pattern.length;
  }

  protected sees(text: string): boolean {
    return this.pattern.startsWith(text, this.position);
  }

  protected eat(text: string): boolean {
    const found = this.sees(text);
    if (found) this.position += text.length;
    return found;
  }

  /** Takes what a sticky expression matches here. */
  protected take(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = this.position;
    const match = expression.exec(this.pattern);
    if (match) this.position = expression.lastIndex;
    return match;
  }

  protected nextCharacter(): string {
    return this.take(/[\s\S]/uy)?.[0] ?? "";
  }

  protected nested<T>(read: () => T): T {
    if (++this.depth > MAX_DEPTH) throw new RegexFault(`it nests more than ${MAX_DEPTH} deep`, this.position);
    const result = read();
    this.depth--;
    return result;
  }

  /** What follows a backslash. */
  protected escapedSet(): CharSet {
    const start = this.position - 1;
    if (this.atEnd) throw new RegexFault("nothing follows the backslash", start);
    const letter = this.nextCharacter();
    if (!/[A-Za-z\d]/.test(letter)) return single(letter);
    const control = CONTROL_ESCAPES[letter];
    if (control) return single(control);
    if ("xuU".includes(letter)) return this.codePoint(letter, start);
    const lower = letter.toLowerCase();
    const set = lower === "p" ? this.property(start) : ESCAPED_SETS[lower];
    if (!set) throw new RegexFault(`\\${letter} is not an escape`, start);
    return letter === lower ? set : not(set);
  }

  private codePoint(letter: string, start: number): CharSet {
    const digitCount = { x: 2, u: 4 }[letter] ?? 8;
    const fixed = new RegExp(`([\\da-f]{${digitCount}})`, "iy");
    const code = Number.parseInt((this.take(/\{([\da-f]{1,8})\}/iy) ?? this.take(fixed))?.[1] ?? "", 16);
    if (!(code <= 0x10ffff) || (code >= 0xd800 && code <= 0xdfff)) {
      throw new RegexFault(`\\${letter} needs the hexadecimal number of a character`, start);
    }
    return single(String.fromCodePoint(code));
  }

  private property(start: number): CharSet {
    const name = this.take(/\{([^}]*)\}/y)?.[1] ?? this.nextCharacter();
    const set = unicodeProperty(name);
    if (!set) throw new RegexFault(`'${name}' is not a Unicode property`, start);
    return set;
  }

  /** What follows an opening bracket. */
  protected bracketedSet(): CharSet {
    const start = this.position - 1;
    const negated = this.eat("^");
    let set = this.members(start, true);
    while (!this.eat("]")) {
      const operator = this.nextCharacter() + this.nextCharacter();
      set = combine(operator, set, this.members(start, false));
    }
    return negated ? not(set) : set;
  }

  /** Reads up to the closing bracket or a set operator. */
  private members(start: number, isFirst: boolean): CharSet {
    const members: CharSet[] = [];
    if (isFirst && this.eat("]")) members.push(single("]"));
    else while (isFirst && this.eat("-")) members.push(single("-"));
    while (!["]", "&&", "--", "~~"].some((end) => this.sees(end))) {
      if (this.atEnd) throw new RegexFault("this `[` is never closed", start);
      members.push(this.eat("[") ? this.innerSet() : this.rangeOrMember());
    }
    return members.length === 1 ? members[0] : { kind: "union", members };
  }

  private innerSet(): CharSet {
    const start = this.position;
    const match = this.take(/:(\^?)(\w+):\]/y);
    const posix = match && posixClass(match[2]);
    if (posix) return match[1] ? not(posix) : posix;
    this.position = start;
    return this.nested(() => this.bracketedSet());
  }

  private rangeOrMember(): CharSet {
    const start = this.position;
    const first = this.member();
    if (!this.take(/-(?=[^\]-])/y)) return first;
    const last = this.member();
    if (first.kind !== "range" || last.kind !== "range") {
      throw new RegexFault("a range needs one character at each end; write `\\-` for a hyphen", start);
    }
    if (first.from > last.from) throw new RegexFault("this range runs backwards", start);
    return { kind: "range", from: first.from, to: last.from };
  }

  private member(): CharSet {
    return this.eat("\\") ? this.escapedSet() : single(this.nextCharacter());
  }
}

function combine(operator: string, left: CharSet, right: CharSet): CharSet {
  if (operator === "&&") return { kind: "both", left, right };
  if (operator === "--") return { kind: "both", left, right: not(right) };
  return { kind: "union", members: [combine("--", left, right), combine("--", right, left)] };
}
