import { after, Closure, defineCommand, type List, type PipeData, required, t } from "../../src/kit.ts";

export const zip = defineCommand({
  name: "zip",
  category: "filters",
  summary: "Pair each row with the row at the same position in another list.",
  details: "It stops at the end of the shorter one.",
  keywords: ["pair"],
  io: ["list<any> -> list<list<any>>", "range -> list<list<any>>"],
  takes: "rows",
  args: { other: required(t.oneOf(t.any, t.closure()), "The other list, or a closure that streams it.") },
  effects: "none",
  examples: [
    { about: "Pair two lists", code: "[x y] | zip [10 20]", result: "[[x 10] [y 20]]" },
    { about: "Pair with an endless stream", code: "[x y] | zip { 1.. | each { $in * 5 } }", result: "[[x 5] [y 10]]" },
  ],
  run(rows, { other }, call) {
    const pairWith = (data: PipeData) => {
      const partners = call.rows(data);
      const nextPair = () =>
        after(rows.next(), (row) => {
          if (row === undefined) return undefined;
          return after(partners.next(), (partner) => (partner === undefined ? undefined : [row, partner]));
        });
      return rows.reshape<List>(nextPair, () => partners.close());
    };
    return after(other instanceof Closure ? other.run(call.context, "checked", null) : other, pairWith);
  },
});
