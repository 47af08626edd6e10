import { defineCommand, needsPositive, required, t, toggle } from "../../src/kit.ts";

export const every = defineCommand({
  name: "every",
  category: "filters",
  summary: "Keep one row in every n, starting with the first.",
  io: ["list<any> -> list<any>"],
  takes: "rows",
  args: { stride: required(t.int, "Distance between the chosen rows.") },
  flags: { skip: toggle("s", "Drop the chosen rows instead.") },
  effects: "none",
  examples: [
    { about: "Thin out a list", code: "[a b c d e] | every 2", result: "[a c e]" },
    { about: "Keep the others", code: "[a b c d e] | every 2 --skip", result: "[b d]" },
  ],
  run(rows, { stride, skip }, call) {
    if (stride < 0) throw needsPositive(call.spans.stride);
    // A stride of zero chooses every row, as a stride of one does.
    const step = stride || 1;
    return rows.filter((_, index) => (index % step === 0) !== skip);
  },
});
