import { after, defineCommand, type ListStream, required, t } from "../../src/kit.ts";
import { ValueSet } from "../../src/values/hashing.ts";

const shared = {
  category: "filters",
  details: "Each item appears once, where it first occurred.",
  io: ["list<any> -> list<any>", "table -> table"],
  takes: "rows",
  args: { other: required(t.list(t.any), "The second list.") },
  effects: "none",
  borrowsInput: true,
} as const;

export const union = defineCommand({
  ...shared,
  name: "union",
  summary: "List the items that are in either of two lists.",
  keywords: ["set", "combine"],
  examples: [{ about: "Pool two lists of tags", code: "[red big] | union [big new]", result: "[red big new]" }],
  run(rows, { other }) {
    const seen = new ValueSet();
    return after(collectNew(rows, seen), (items) => items.concat(other.filter((item) => seen.add(item))));
  },
});

export const intersect = defineCommand({
  ...shared,
  name: "intersect",
  summary: "List the items that are in both of two lists.",
  keywords: ["set", "common"],
  examples: [{ about: "Find shared tags", code: "[red big] | intersect [big new]", result: "[big]" }],
  run(rows, { other }) {
    const wanted = new ValueSet(other);
    const common = rows.filter((row) => wanted.has(row));
    return collectNew(common, new ValueSet());
  },
});

export const difference = defineCommand({
  ...shared,
  name: "difference",
  summary: "List the items of the input that are not in another list.",
  keywords: ["set", "except", "subtract"],
  examples: [{ about: "Find tags that were removed", code: "[red big] | difference [big new]", result: "[red]" }],
  run: (rows, { other }) => collectNew(rows, new ValueSet(other)),
});

function collectNew(rows: ListStream, seen: ValueSet) {
  return rows.filter((row) => seen.add(row)).collect();
}
