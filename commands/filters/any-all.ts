import { after, type Call, type Closure, defineCommand, type ListStream, required, t } from "../../src/kit.ts";

/** Whether the condition gives `wanted` for some row. No row after that one is read. */
function someRowGives(wanted: boolean, rows: ListStream, condition: Closure, call: Call) {
  let found = false;
  const goesOn = (answer: boolean) => {
    found = answer === wanted;
    return !found;
  };
  const holds = call.predicate(condition);
  return after(
    rows.forEach((row, index) => after(holds(row, index), goesOn)),
    () => found,
  );
}

const shared = {
  category: "filters",
  io: ["list<any> -> bool"],
  takes: "rows",
  args: { predicate: required(t.condition, "A row condition or a closure.") },
  effects: "none",
  keepsMetadata: false,
  borrowsInput: true,
} as const;

export const any = defineCommand({
  ...shared,
  name: "any",
  summary: "Tell whether at least one row meets a condition.",
  keywords: ["some", "or", "exists"],
  examples: [{ about: "Look for an empty bin", code: "[[bin qty]; [a 4] [b 0]] | any qty == 0", result: "true" }],
  run: (rows, { predicate }, call) => someRowGives(true, rows, predicate, call),
});

export const all = defineCommand({
  ...shared,
  name: "all",
  summary: "Tell whether every row meets a condition.",
  details: "It is true of an empty list.",
  keywords: ["every", "and"],
  examples: [{ about: "Check that numbers are positive", code: "[4 0 9] | all {|n| $n > 0 }", result: "false" }],
  run: (rows, { predicate }, call) => after(someRowGives(false, rows, predicate, call), (failed) => !failed),
});
