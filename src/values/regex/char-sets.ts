import type { CharSet } from "./tree.ts";

export function single(character: string): CharSet {
  const code = character.codePointAt(0) ?? 0;
  return { kind: "range", from: code, to: code };
}

export function not(set: CharSet): CharSet {
  return set.kind === "not" ? set.set : { kind: "not", set };
}

function named(ascii: string, unicode = ascii): CharSet {
  return { kind: "class", ascii, unicode };
}

export const WORD = named("\\w", "\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}");
export const ANYTHING = not({ kind: "union", members: [] });
export const LINE_FEED = single("\n");
export const LINE_ENDS = named("\\r\\n");
export const VERTICAL_SPACE = named("\\n-\\r", "\\n-\\r\\x85\\u2028\\u2029");

/** By the letter of their escape. A capital negates. */
export const ESCAPED_SETS: Readonly<Record<string, CharSet | undefined>> = {
  w: WORD,
  d: named("\\d", "\\p{Nd}"),
  s: named("\\s", "\\p{White_Space}"),
  h: named("0-9A-Fa-f"),
};

const POSIX_CLASSES = new Map([
  ["alnum", "0-9A-Za-z"],
  ["alpha", "A-Za-z"],
  ["ascii", "\\x00-\\x7f"],
  ["blank", " \\t"],
  ["cntrl", "\\x00-\\x1f\\x7f"],
  ["digit", "0-9"],
  ["graph", "!-~"],
  ["lower", "a-z"],
  ["print", " -~"],
  ["punct", "!-\\x2f:-@\\x5b-`\\x7b-~"],
  ["space", " \\t-\\r"],
  ["upper", "A-Z"],
  ["word", "\\w"],
  ["xdigit", "0-9A-Fa-f"],
]);

export function posixClass(name: string): CharSet | undefined {
  const members = POSIX_CLASSES.get(name);
  return members === undefined ? undefined : named(members);
}

const PROPERTY_ALIASES = new Map([
  ["alnum", named("\\p{Alphabetic}\\p{Nd}")],
  ["blank", named("\\p{Zs}\\t")],
  ["graph", not(named("\\p{White_Space}\\p{C}"))],
  ["print", not(named("\\p{C}"))],
  ["whitespace", named("\\p{White_Space}")],
  ["word", WORD],
]);

/** The set that `\p{text}` names. Rust is lax about case and spacing where JavaScript is not, so spellings are tried. */
export function unicodeProperty(text: string): CharSet | undefined {
  const negated = text.startsWith("^") !== text.includes("!=");
  const [value, key] = text
    .replace(/^\^/, "")
    .split(/!=|[=:]/)
    .reverse();
  const prefixes = /^(scx|script.?extensions)$/i.test(key ?? "") ? ["scx="] : ["", "sc="];
  const candidates = [value, value.replace(/^is/i, "")]
    .flatMap(spellingsOf)
    .flatMap((name) => prefixes.map((prefix) => `\\p{${prefix}${name}}`));
  const known = candidates.find(isValidInJavaScript);
  const set = PROPERTY_ALIASES.get(value.toLowerCase()) ?? (known === undefined ? undefined : named(known));
  return set && negated ? not(set) : set;
}

function spellingsOf(name: string): string[] {
  if (!/^[\w -]+$/.test(name)) return [];
  const words = name.trim().split(/[ _-]+|(?<=[a-z])(?=[A-Z])/);
  const titled = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1).toLowerCase());
  return [name, titled.join("_"), name.toUpperCase(), name.toLowerCase()];
}

function isValidInJavaScript(source: string): boolean {
  try {
    new RegExp(source, "u");
    return true;
  } catch {
    return false;
  }
}

/** A JavaScript pattern for one character of the set. */
export function setSource(set: CharSet, forAscii: boolean): string {
  if (set.kind === "range" && set.from === set.to) return codeSource(set.from);
  const plain = bracketContent(set.kind === "not" ? set.set : set, forAscii);
  if (plain !== undefined) return set.kind === "not" ? `[^${plain}]` : `[${plain}]`;
  const source = (inner: CharSet) => setSource(inner, forAscii);
  if (set.kind === "both") return `(?:(?=${source(set.left)})${source(set.right)})`;
  // The lookahead keeps members that overlap from being tried one after another.
  if (set.kind === "union") return `(?:(?=${set.members.map(source).join("|")})[^])`;
  return `(?:(?!${source(not(set))})[^])`;
}

function bracketContent(set: CharSet, forAscii: boolean): string | undefined {
  if (set.kind === "range") return `${codeSource(set.from)}-${codeSource(set.to)}`;
  if (set.kind === "class") return forAscii ? set.ascii : set.unicode;
  if (set.kind !== "union") return undefined;
  const members = set.members.map((member) => bracketContent(member, forAscii));
  return members.includes(undefined) ? undefined : members.join("");
}

function codeSource(code: number): string {
  return code < 0x80 ? `\\x${code.toString(16).padStart(2, "0")}` : `\\u{${code.toString(16)}}`;
}

export type CodeTest = (code: number) => boolean;

/** Tests code points against a set, and remembers the answers. */
export function codeTest(set: CharSet, ignoreCase: boolean): CodeTest {
  if (set.kind === "range" && !ignoreCase) return (code) => code >= set.from && code <= set.to;
  const flags = ignoreCase ? "iu" : "u";
  const narrow = new RegExp(setSource(set, true), flags);
  const ascii = Uint8Array.from({ length: 0x80 }, (_, code) => Number(narrow.test(String.fromCharCode(code))));
  let wide: RegExp | undefined;
  return (code) => {
    if (code < 0x80) return ascii[code] === 1;
    wide ??= new RegExp(setSource(set, false), flags);
    return wide.test(String.fromCodePoint(code));
  };
}
