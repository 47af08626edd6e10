import {
  after,
  Columns,
  columnNotFound,
  compareValues,
  defineCommand,
  describeType,
  Float,
  option,
  optional,
  Rec,
  t,
  typeMismatch,
  unsupportedInput,
  type Value,
} from "../../src/kit.ts";
import { formatFixed } from "../../src/values/numbers.ts";
import { kindOf } from "../../src/values/type-of.ts";
import { type Count, Tally } from "../math/tally.ts";

const FIGURE_COLUMNS = ["count", "quantile", "percentage"];
const KIND_ORDER = ["bool", "int", "float", "filesize", "duration", "datetime", "string", "binary"];

export const histogram = defineCommand({
  name: "histogram",
  category: "chart",
  summary: "Count how often each value occurs, and draw a bar for it.",
  details: "In a table, rows whose cell is missing, null, a list or a record are not counted.",
  keywords: ["frequency", "distribution", "tally"],
  io: ["list<any> -> table"],
  takes: "rows",
  args: {
    columnName: optional(t.string, "The column to count, when the input is a table."),
    frequencyColumnName: optional(t.string, "A name for the column of bars; `frequency` unless given."),
  },
  flags: {
    percentageType: option(
      t.string,
      "t",
      "`normalize` for shares of the total, as is usual, or `relative` for shares of the highest count.",
    ),
  },
  effects: "none",
  examples: [
    {
      about: "Count votes",
      code: "[yes no yes yes] | histogram | select value count percentage",
      result: "[[value count percentage]; [yes 3 '75.00%'] [no 1 '25.00%']]",
    },
    {
      about: "Compare with the commonest",
      code: "[[os]; [bsd] [linux] [linux]] | histogram os -t relative | get quantile",
      result: "[1.0 0.5]",
    },
  ],
  run(rows, { columnName, frequencyColumnName: barColumn = "frequency", percentageType = "normalize" }, call) {
    if (barColumn === "value" || FIGURE_COLUMNS.includes(barColumn)) {
      throw typeMismatch(`the result has a column '${barColumn}' already`, call.spans.frequencyColumnName);
    }
    if (percentageType !== "normalize" && percentageType !== "relative") {
      throw typeMismatch("expected `normalize` or `relative`", call.spans.percentageType);
    }
    const tally = new Tally();
    let knownColumns: readonly string[] = [];
    const count = (row: Value) => {
      if (columnName === undefined) {
        if (!tally.add(row)) {
          throw unsupportedInput(`cannot count ${describeType(row)}; for a table, name a column`, call);
        }
      } else if (row instanceof Rec) {
        knownColumns = row.names;
        tally.add(row.get(columnName) ?? null);
      }
    };
    return after(rows.forEach(count), () => {
      if (columnName !== undefined && tally.highest === 0) {
        throw columnNotFound(columnName, call.spans.columnName, knownColumns);
      }
      const otherColumns = [...FIGURE_COLUMNS, barColumn];
      const valueColumn = columnName === undefined || otherColumns.includes(columnName) ? "value" : columnName;
      const counts = tally.counts().sort(commonestFirst);
      const whole = percentageType === "relative" ? tally.highest : counts.reduce((sum, { count }) => sum + count, 0);
      const columns = new Columns([valueColumn, ...otherColumns]);
      return counts.map((entry) => new Rec(columns, cellsFor(entry, whole)));
    });
  },
});

function commonestFirst(left: Count, right: Count): number {
  const rank = ({ value }: Count) => KIND_ORDER.indexOf(kindOf(value));
  return right.count - left.count || rank(left) - rank(right) || compareValues(left.value, right.value);
}

function cellsFor({ value, count }: Count, whole: number): Value[] {
  const share = count / whole;
  return [value, count, new Float(share), `${formatFixed(share * 100, 2)}%`, "*".repeat(Math.floor(share * 100))];
}
