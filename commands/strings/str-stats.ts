import { defineCommand, Rec } from "../../src/kit.ts";
import { displayWidth } from "../../src/terminal/width.ts";
import { byteLength, codePointCount, graphemes } from "../../src/values/text.ts";
import { asText } from "./text-cells.ts";

const LINE_BREAK = /\r\n|[\n\r\f\x85\u2028\u2029]/;
const CONTROL = /\r\n|[\0-\x1f\x7f-\x9f]/;

export const strStats = defineCommand({
  name: "str stats",
  category: "strings",
  summary: "Count the lines, words, bytes and characters of a text.",
  keywords: ["wc", "count"],
  io: ["string -> record"],
  takes: "value",
  effects: "none",
  isConst: true,
  examples: [
    {
      about: "Count a phrase",
      code: "'un café noir' | str stats",
      result: "{lines: 1, words: 3, bytes: 13, chars: 12, graphemes: 12, unicode-width: 12}",
    },
  ],
  run(input, _args, call) {
    const text = asText(input, call);
    const lines = text.split(LINE_BREAK);
    return Rec.of({
      lines: lines.length - Number(lines.at(-1) === ""),
      words: wordCount(text),
      bytes: byteLength(text),
      chars: codePointCount(text),
      graphemes: graphemes(text).length,
      // A control character counts as one column here.
      "unicode-width": text.split(CONTROL).reduce((width, piece) => width + displayWidth(piece) + 1, -1),
    });
  },
});

/** By Unicode's word boundaries. `Intl.Segmenter` would also consult dictionaries, and so count Chinese differently. */
function wordCount(text: string): number {
  const alone = String.raw`[\p{Ideographic}\p{sc=Hiragana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]`;
  const katakana = String.raw`[\p{sc=Katakana}ー]`;
  const joinedLetters = String.raw`(?<=\p{L}\p{M}*)[:.'’·](?=\p{L})`;
  const joinedDigits = String.raw`(?<=\p{Nd})[,;.'’](?=\p{Nd})`;
  const part = String.raw`(?!${alone}|${katakana})[\p{Alpha}\p{Nd}\p{M}\p{Pc}]|${joinedLetters}|${joinedDigits}`;
  const words = new RegExp(String.raw`${alone}\p{M}*|${katakana}+|(?:${part})+|\p{N}`, "gu");
  return (text.match(words) ?? []).filter((word) => /[\p{Alpha}\p{N}]/u.test(word)).length;
}
