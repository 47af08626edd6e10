import {
  after,
  collect,
  defineCommand,
  defineGroup,
  needsPositive,
  option,
  Rec,
  type Span,
  t,
  toggle,
} from "../../src/kit.ts";
import type { Example } from "../../src/syntax/command.ts";
import { arrangeColumns, mapRecords } from "./table-rows.ts";

/** The items moved `by` places towards the start (1) or the end (-1), with those that fall off going round. */
function rolled<T>(items: readonly T[], by: number, direction: 1 | -1): T[] {
  const cut = (by % items.length) * direction;
  return items.slice(cut).concat(items.slice(0, cut));
}

function checkDistance(by: number, span: Span): void {
  if (by < 0) throw needsPositive(span);
}

function rollRows(name: string, direction: 1 | -1, summary: string, example: Example) {
  return defineCommand({
    name,
    category: "filters",
    summary,
    keywords: ["rotate", "shift", "row"],
    io: ["table -> table"],
    takes: "rows",
    flags: { by: option(t.int, "b", "How many rows to move; one by default.") },
    effects: "none",
    examples: [example],
    run(rows, { by = 1 }, call) {
      checkDistance(by, call.spans.by);
      return after(rows.collect(), (items) => rolled(items, by, direction));
    },
  });
}

function rollColumns(name: string, direction: 1 | -1, summary: string, example: Example) {
  return defineCommand({
    name,
    category: "filters",
    summary,
    keywords: ["rotate", "shift", "column"],
    io: ["record -> record", "table -> table"],
    takes: "data",
    flags: {
      by: option(t.int, "b", "How many columns to move; one by default."),
      cellsOnly: toggle("c", "Move the values, and leave the column names where they are."),
    },
    effects: "none",
    examples: [example],
    run(input, { by = 1, cellsOnly }, call) {
      checkDistance(by, call.spans.by);
      const rollRow = cellsOnly
        ? (row: Rec) => new Rec(row.columns, rolled(row.cells, by, direction))
        : arrangeColumns((row) => rolled(row.names, by, direction));
      return after(mapRecords(input, call, rollRow), collect);
    },
  });
}

export const rollCommands = [
  defineGroup("roll", "filters", "Shift the rows or columns of a table round."),
  rollRows("roll up", 1, "Move the first rows to the end.", {
    about: "Pass the turn on",
    code: "[[who]; [ada] [bo] [cy]] | roll up | get who",
    result: "[bo cy ada]",
  }),
  rollRows("roll down", -1, "Move the last rows to the start.", {
    about: "Bring two rows to the top",
    code: "[[who]; [ada] [bo] [cy]] | roll down --by 2 | get who",
    result: "[bo cy ada]",
  }),
  rollColumns("roll left", 1, "Move the first columns to the end.", {
    about: "Put the id last",
    code: "{id: 7, x: 1, y: 2} | roll left | columns",
    result: "[x y id]",
  }),
  rollColumns("roll right", -1, "Move the last columns to the start.", {
    about: "Shift values under fixed names",
    code: "{x: 1, y: 2, z: 3} | roll right --cells-only",
    result: "{x: 3, y: 1, z: 2}",
  }),
];
