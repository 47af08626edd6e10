import { defineCommand } from "../../src/kit.ts";
import { cellsArgument, mapTexts, textIo } from "./text-cells.ts";

interface CaseStyle {
  readonly name: string;
  readonly summary: string;
  /** An input, and what becomes of it. */
  readonly sample: readonly [string, string];
  readonly isConst?: boolean;
  readonly replacedBy?: string;
  change(text: string): string;
}

function defineCase({ name, summary, sample: [before, after], isConst, replacedBy, change }: CaseStyle) {
  return defineCommand({
    name: `str ${name}`,
    category: "strings",
    summary,
    io: textIo("string"),
    takes: "data",
    args: cellsArgument,
    effects: "none",
    isConst,
    deprecations: replacedBy ? [{ since: "0.114.0", help: `Use \`str ${replacedBy}\` instead.` }] : [],
    examples: [
      { about: "Change a text", code: `'${before}' | str ${name}`, result: `'${after}'` },
      { about: "Change a field", code: `{id: '${before}'} | str ${name} id`, result: `{id: '${after}'}` },
    ],
    run: (input, { rest: paths }, call) => mapTexts(input, paths, call, change),
  });
}

const lower = (text: string) => text.toLowerCase();
const upper = (text: string) => text.toUpperCase();
const capitalize = (text: string) => text.replace(/^./su, upper);
/** The whole word is lowered first, since a sigma's form depends on the letters before it. */
const title = (word: string) =>
  word.replace(/^(.).*/su, (_, first) => upper(first) + lower(word).slice(lower(first).length));

let wordBreak: RegExp | undefined;

/** Words end at punctuation, before a capital that follows a small letter, and before the last capital of a run. */
function wordsOf(text: string): string[] {
  const caseless = String.raw`(?:(?!\p{Lower}|\p{Upper})[\p{Alpha}\p{N}])*`;
  wordBreak ??= new RegExp(
    String.raw`[^\p{Alpha}\p{N}]+|(?=\p{Upper})(?<=\p{Lower}${caseless})|(?=\p{Upper}\p{Lower})(?<=\p{Upper}${caseless})`,
    "u",
  );
  return text.split(wordBreak).filter((word) => word !== "");
}

function joiningWords(separator: string, change: (word: string, index: number) => string) {
  return (text: string) => wordsOf(text).map(change).join(separator);
}

const LOWERCASE = {
  summary: "Make every letter small.",
  sample: ["Ærø", "ærø"],
  isConst: true,
  change: lower,
} as const;
const UPPERCASE = {
  summary: "Make every letter a capital.",
  sample: ["Ærø", "ÆRØ"],
  isConst: true,
  change: upper,
} as const;

const STYLES: readonly CaseStyle[] = [
  { ...LOWERCASE, name: "lowercase" },
  { ...UPPERCASE, name: "uppercase" },
  { ...LOWERCASE, name: "downcase", replacedBy: "lowercase" },
  { ...UPPERCASE, name: "upcase", replacedBy: "uppercase" },
  {
    name: "capitalize",
    summary: "Make the first character a capital, and leave the others.",
    sample: ["élan vital", "Élan vital"],
    isConst: true,
    change: capitalize,
  },
  {
    name: "camel-case",
    summary: "Run words together, with a capital on all but the first.",
    sample: ["max retry_count", "maxRetryCount"],
    change: joiningWords("", (word, index) => (index === 0 ? lower(word) : title(word))),
  },
  {
    name: "pascal-case",
    summary: "Run words together, each with a capital.",
    sample: ["max retry_count", "MaxRetryCount"],
    change: joiningWords("", title),
  },
  {
    name: "kebab-case",
    summary: "Join words with hyphens, in small letters.",
    sample: ["readHTTPHeader", "read-http-header"],
    change: joiningWords("-", lower),
  },
  {
    name: "snake-case",
    summary: "Join words with underscores, in small letters.",
    sample: ["readHTTPHeader", "read_http_header"],
    change: joiningWords("_", lower),
  },
  {
    name: "screaming-snake-case",
    summary: "Join words with underscores, in capitals.",
    sample: ["max retryCount", "MAX_RETRY_COUNT"],
    change: joiningWords("_", upper),
  },
  {
    name: "title-case",
    summary: "Join words with spaces, each with a capital.",
    sample: ["due_date", "Due Date"],
    change: joiningWords(" ", title),
  },
];

export const caseCommands = STYLES.map(defineCase);
