import { didYouMean } from "../../src/diagnostics/suggest.ts";
import {
  cantConvert,
  defineCommand,
  describeType,
  missingParameter,
  optional,
  Rec,
  rest,
  type Span,
  t,
  toggle,
  typeMismatch,
  type Value,
} from "../../src/kit.ts";

/** Names, and the code points that they stand for. */
const NAMED: readonly (readonly [names: string, codePoints: string])[] = [
  ["nul null_byte zero_byte", "0"],
  ["newline enter nl line_feed lf", "a"],
  ["carriage_return cr", "d"],
  ["crlf", "d a"],
  ["tab", "9"],
  ["sp space", "20"],
  ["pipe", "7c"],
  ["left_brace lbrace", "7b"],
  ["right_brace rbrace", "7d"],
  ["left_paren lp lparen", "28"],
  ["right_paren rparen rp", "29"],
  ["left_bracket lbracket", "5b"],
  ["right_bracket rbracket", "5d"],
  ["single_quote squote sq", "27"],
  ["double_quote dquote dq", "22"],
  ["path_sep psep separator", "2f"],
  ["eol lsep line_sep", "a"],
  ["esep env_sep", "3a"],
  ["tilde twiddle squiggly home", "7e"],
  ["hash hashtag pound_sign sharp root", "23"],
  ["nf_branch", "e0a0"],
  ["nf_segment nf_left_segment", "e0b0"],
  ["nf_left_segment_thin", "e0b1"],
  ["nf_right_segment", "e0b2"],
  ["nf_right_segment_thin", "e0b3"],
  ["nf_git", "f1d3"],
  ["nf_git_branch", "e709 e0a0"],
  ["nf_folder1", "f07c"],
  ["nf_folder2", "f115"],
  ["nf_house1", "f015"],
  ["nf_house2", "f7db"],
  ["identical_to hamburger", "2261"],
  ["not_identical_to branch_untracked", "2262"],
  ["strictly_equivalent_to branch_identical", "2263"],
  ["upwards_arrow branch_ahead", "2191"],
  ["downwards_arrow branch_behind", "2193"],
  ["up_down_arrow branch_ahead_behind", "2195"],
  ["black_right_pointing_triangle prompt", "25b6"],
  ["vector_or_cross_product failed", "2a2f"],
  ["high_voltage_sign elevated", "26a1"],
  ["sun sunny sunrise", "2600 fe0f"],
  ["moon", "1f31b"],
  ["cloudy cloud clouds", "2601 fe0f"],
  ["rainy rain", "1f326 fe0f"],
  ["foggy fog", "1f32b fe0f"],
  ["mist haze", "2591"],
  ["snowy snow", "2744 fe0f"],
  ["thunderstorm thunder", "1f329 fe0f"],
  ["bel", "7"],
  ["backspace", "8"],
  ["file_separator file_sep fs", "1c"],
  ["group_separator group_sep gs", "1d"],
  ["record_separator record_sep rs", "1e"],
  ["unit_separator unit_sep us", "1f"],
];

let characters: Map<string, string> | undefined;

export const char = defineCommand({
  name: "char",
  category: "strings",
  summary: "Give a character by its name or its code point.",
  keywords: ["line break", "newline", "unicode", "symbol"],
  io: ["nothing -> any"],
  takes: "nothing",
  args: {
    character: optional(t.any, "A name from --list, or the first code point."),
    rest: rest(t.any, "Further code points."),
  },
  flags: {
    list: toggle("l", "Give every known name instead."),
    unicode: toggle("u", "Read the arguments as code points in hexadecimal."),
    integer: toggle("i", "Read the arguments as code points that are ints."),
  },
  effects: "none",
  isConst: true,
  examples: [
    { about: "Join fields with tabs", code: "[id name] | str join (char tab)", result: '"id\\tname"' },
    { about: "Spell out code points", code: "[(char --unicode e9) (char --integer 72 105)]", result: "[é Hi]" },
  ],
  run(_input, { character, rest: others, list, unicode, integer }, call) {
    if (list) return listCharacters();
    if (character === undefined) throw missingParameter("character", call.head);
    if (!unicode && !integer) return namedCharacter(character, call.spans.character);
    const spanAt = (index: number) => (index === 0 ? call.spans.character : call.restSpan(index - 1));
    return [character, ...others].map((code, index) => fromCodePoint(code, integer, spanAt(index))).join("");
  },
});

/** Characters that would disturb the list are left blank. */
function listCharacters(): Rec[] {
  return NAMED.flatMap(([names, unicode]) =>
    names
      .split(" ")
      .map((name) => Rec.of({ name, character: spell(unicode).replace(/[\0\x07\x08\n\r]/g, ""), unicode })),
  );
}

function spell(codePoints: string): string {
  return String.fromCodePoint(...codePoints.split(" ").map((digits) => Number.parseInt(digits, 16)));
}

function namedCharacter(name: Value, span: Span): string {
  if (typeof name !== "string") throw cantConvert(describeType(name), "string", span);
  characters ??= new Map(NAMED.flatMap(([names, codes]) => names.split(" ").map((known) => [known, spell(codes)])));
  const found = characters.get(name);
  if (found !== undefined) return found;
  const help = didYouMean(name, characters.keys()) ?? "`char --list` shows the names.";
  throw typeMismatch("no character has this name", span, help);
}

function fromCodePoint(code: Value, isInteger: boolean, span: Span): string {
  if (typeof code !== (isInteger ? "number" : "string")) {
    const help = isInteger ? undefined : "Quote hexadecimal digits that look like a number.";
    throw cantConvert(describeType(code), isInteger ? "int" : "string", span, help);
  }
  const point = isInteger ? Number(code) : Number(`0x${code}`);
  const isSurrogate = point >= 0xd800 && point <= 0xdfff;
  if (!(point >= 0 && point <= 0x10ffff) || isSurrogate) throw typeMismatch("not a valid Unicode code point", span);
  return String.fromCodePoint(point);
}
