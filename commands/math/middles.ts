import { type Call, compareValues, defineCommand, Float } from "../../src/kit.ts";
import { add, divide } from "../../src/values/arithmetic.ts";
import {
  type Accumulator,
  accumulate,
  asQuantity,
  operatorSite,
  QUANTITY_IO,
  type Quantity,
  reducingCommand,
} from "./accumulate.ts";
import { Tally } from "./tally.ts";

const isNotANumber = (value: Quantity) => value instanceof Float && Number.isNaN(value.value);

function startMedian(call: Call): Accumulator {
  const values: Quantity[] = [];
  return {
    add(value) {
      const quantity = asQuantity(value, call);
      if (!isNotANumber(quantity)) values.push(quantity);
    },
    result() {
      if (values.length === 0) return undefined;
      values.sort(compareValues);
      const middle = values.length >> 1;
      if (values.length % 2 === 1) return values[middle];
      const site = operatorSite(call);
      return divide(add(values[middle - 1], values[middle], site), 2, site);
    },
  };
}

function startMode(call: Call): Accumulator {
  const tally = new Tally();
  return {
    add(value) {
      if (!isNotANumber(asQuantity(value, call))) tally.add(value);
    },
    result() {
      const commonest = tally.counts().filter(({ count }) => count === tally.highest);
      return commonest.map(({ value }) => value).sort(compareValues);
    },
  };
}

export const mathMedian = defineCommand({
  ...reducingCommand,
  name: "math median",
  summary: "Find the middle value of a list, or of each column of a table.",
  details: "With an even count it is the mean of the two middle values. NaN is left out.",
  keywords: ["middle", "statistics"],
  io: QUANTITY_IO,
  examples: [
    { about: "Ignore an outlier", code: "[900 4 6] | math median", result: "6" },
    { about: "Split the difference", code: "[1 2 7 30] | math median", result: "4.5" },
  ],
  run: (input, { columns }, call) => accumulate(input, columns, call, startMedian),
});

export const mathMode = defineCommand({
  ...reducingCommand,
  name: "math mode",
  summary: "List the values that occur most often, in ascending order.",
  keywords: ["common", "often", "statistics"],
  io: [
    "list<number> -> list<number>",
    "list<duration> -> list<duration>",
    "list<filesize> -> list<filesize>",
    "table -> record",
    "record -> record",
  ],
  examples: [{ about: "Find the usual shoe sizes", code: "[42 39 42 44 39] | math mode", result: "[39 42]" }],
  run: (input, { columns }, call) => accumulate(input, columns, call, startMode),
});
