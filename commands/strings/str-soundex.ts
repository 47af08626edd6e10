import { defineCommand, required, t } from "../../src/kit.ts";
import { cellsArgument, mapTexts, textIo } from "./text-cells.ts";

/** The digit of each letter from A to Z. A zero separates equal digits, and a dash (H, W) does not. */
const DIGITS = "0123012-02245501262301-202";

function soundex(text: string): string {
  const letters = text
    .normalize("NFD")
    .toUpperCase()
    .replace(/[^A-Z]/g, "");
  let code = "";
  let previous = "";
  for (const letter of letters) {
    const digit = DIGITS[letter.charCodeAt(0) - "A".charCodeAt(0)];
    if (code === "") code = letter;
    else if (digit !== previous && digit > "0") code += digit;
    if (digit !== "-") previous = digit;
  }
  return code === "" ? "" : code.slice(0, 4).padEnd(4, "0");
}

export const strSoundex = defineCommand({
  name: "str soundex",
  category: "strings",
  summary: "Give a name's American Soundex code, which names that sound alike share.",
  details: "Accents are dropped, and all but the letters A to Z ignored. A text without any gives an empty code.",
  keywords: ["phonetic", "fuzzy"],
  io: textIo("string"),
  takes: "data",
  args: cellsArgument,
  effects: "none",
  isConst: true,
  examples: [
    { about: "Match two spellings", code: "[Meyer Maier Ashcraft] | str soundex", result: "[M600 M600 A261]" },
  ],
  run: (input, { rest: paths }, call) => mapTexts(input, paths, call, soundex),
});

export const strDifference = defineCommand({
  name: "str difference",
  category: "strings",
  summary: "Rate how alike two names sound, from 0 (not at all) to 4.",
  details: "As in SQL, it counts the places at which their Soundex codes agree.",
  keywords: ["soundex", "phonetic", "fuzzy"],
  io: textIo("int"),
  takes: "data",
  args: { other: required(t.string, "The name to compare with."), ...cellsArgument },
  effects: "none",
  isConst: true,
  examples: [{ about: "Rate some names", code: "[Ann Andrew Margaret] | str difference Anne", result: "[4 2 0]" }],
  run(input, { other, rest: paths }, call) {
    const wanted = soundex(other);
    return mapTexts(input, paths, call, (text) => [...soundex(text)].filter((sign, at) => sign === wanted[at]).length);
  },
});
