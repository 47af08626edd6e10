import { after, defineCommand, isList, type List, required, t, typeMismatch } from "../../src/kit.ts";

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
    if (range.isFloat) throw typeMismatch("expected an int range", call.spans.rows);
    const start = Number(range.start);
    const end = Number(range.end ?? Infinity);
    const bounds = (length: number) => {
      const absolute = (bound: number) => (bound < 0 ? length + bound : bound);
      return [Math.max(0, absolute(start)), absolute(end) + Number(range.inclusive)];
    };
    const cut = (items: List) => {
      const [from, until] = bounds(items.length);
      return from < until ? call.rows(items.slice(from, until)) : [];
    };
    if (isList(call.input)) return cut(call.input);
    if (start < 0 || end < 0) return after(input.collect(), cut);
    const [from, until] = bounds(Infinity);
    return from < until ? input.take(until).skip(from) : input.take(0).collect();
  },
});
