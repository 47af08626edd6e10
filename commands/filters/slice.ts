import { after, defineCommand, isList, type List, required, t } from "../../src/kit.ts";
import { countsFromEnd, sliceBounds } from "../../src/values/slice-bounds.ts";

export const slice = defineCommand({
  name: "slice",
  category: "filters",
  summary: "Keep the rows whose positions lie in a range.",
  details: "A negative bound counts back from the end.",
  keywords: ["range", "subset"],
  io: ["list<any> -> list<any>"],
  takes: "rows",
  args: { rows: required(t.range, "The positions to keep.") },
  effects: "none",
  borrowsInput: true,
  examples: [
    { about: "Keep the middle", code: "[a b c d] | slice 1..2", result: "[b c]" },
    { about: "Keep the last three", code: "[a b c d] | slice (-3)..", result: "[b c d]" },
  ],
  run(input, { rows: range }, call) {
    const cut = (items: List) => {
      const [from, until] = sliceBounds(range, items.length, call.spans.rows);
      return from < until ? call.rows(items.slice(from, until)) : [];
    };
    if (isList(call.input)) return cut(call.input);
    const [from, until] = sliceBounds(range, Infinity, call.spans.rows);
    if (countsFromEnd(range)) return after(input.collect(), cut);
    return from < until ? input.take(until).skip(from) : input.take(0).collect();
  },
});
