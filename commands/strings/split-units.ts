import { defineCommand, incompatibleParameters, needsPositive, option, t, toggle } from "../../src/kit.ts";
import { checkListLength } from "../../src/values/list-length.ts";
import { byteLength, graphemes } from "../../src/values/text.ts";
import { mapTexts } from "./text-cells.ts";
import { countsGraphemes, twoUnits, unitFlags } from "./units.ts";

const io = ["string -> list<string>", "list<string> -> list<list<string>>"];

export const splitChars = defineCommand({
  name: "split chars",
  category: "strings",
  summary: "List the characters of a text.",
  keywords: ["letters", "explode"],
  io,
  takes: "data",
  flags: {
    graphemeClusters: toggle("g", "Keep accents with their letters, and emoji whole."),
    codePoints: toggle("c", "Give each code point alone, which is the default."),
  },
  effects: "none",
  isConst: true,
  examples: [{ about: "Spell a word", code: "'año' | split chars", result: "[a ñ o]" }],
  run(input, { graphemeClusters, codePoints }, call) {
    if (graphemeClusters && codePoints) throw twoUnits("code-points", call);
    return mapTexts(input, [], call, (text) => {
      checkListLength(text.length);
      return graphemeClusters ? graphemes(text) : [...text];
    });
  },
});

export const splitWords = defineCommand({
  name: "split words",
  category: "strings",
  summary: "List the words of a text: its runs of letters, digits and apostrophes.",
  keywords: ["tokenize"],
  io,
  takes: "data",
  flags: { minWordLength: option(t.int, "l", "Leave out words that are shorter than this."), ...unitFlags },
  effects: "none",
  isConst: true,
  examples: [
    { about: "Drop the punctuation", code: "'Ready, steady: go!' | split words", result: "[Ready steady go]" },
    { about: "Keep the longer words", code: "'to the lighthouse' | split words -l 3", result: "[the lighthouse]" },
  ],
  run(input, args, call) {
    const { minWordLength: shortest } = args;
    if (shortest === undefined && (args.graphemeClusters || args["utf-8Bytes"])) {
      throw incompatibleParameters("a unit of length needs --min-word-length", call.head);
    }
    if (shortest !== undefined && shortest < 0) throw needsPositive(call.spans.minWordLength);
    const measure = countsGraphemes(args, call) ? (word: string) => graphemes(word).length : byteLength;
    return mapTexts(input, [], call, (text) => {
      const words: string[] = text.match(/[\p{L}\p{N}']+/gu) ?? [];
      return shortest ? words.filter((word) => measure(word) >= shortest) : words;
    });
  },
});
