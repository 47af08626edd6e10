import type { OperatorSite } from "../../src/diagnostics/operator-errors.ts";
import {
  type Call,
  defineCommand,
  defineGroup,
  describeType,
  Float,
  isNumeric,
  type Value,
  wrongInputType,
} from "../../src/kit.ts";
import { add, divide, multiply } from "../../src/values/arithmetic.ts";
import {
  type Accumulator,
  accumulate,
  asQuantity,
  NUMBER_IO,
  operatorSite,
  QUANTITY_IO,
  reducingCommand,
} from "./accumulate.ts";

export const math = defineGroup("math", "math", "Sums, statistics, rounding and the functions of a calculator.");

class Sum implements Accumulator {
  protected readonly site: OperatorSite;
  protected count = 0;
  private readonly call: Call;
  private total: Value = 0;

  constructor(call: Call) {
    this.call = call;
    this.site = operatorSite(call);
  }

  add(value: Value): void {
    const amount = typeof value === "number" || value instanceof Float ? value : asQuantity(value, this.call);
    this.total = this.count++ === 0 ? amount : add(this.total, amount, this.site);
  }

  result(): Value | undefined {
    return this.count === 0 ? undefined : this.total;
  }
}

class Mean extends Sum {
  override result(): Value | undefined {
    const total = super.result();
    return total === undefined ? undefined : divide(total, this.count, this.site);
  }
}

const startSum = (call: Call) => new Sum(call);
const startMean = (call: Call) => new Mean(call);

function startProduct(call: Call): Accumulator {
  const site = operatorSite(call);
  let product: Value | undefined;
  return {
    add(value) {
      if (!isNumeric(value)) throw wrongInputType("int or float", describeType(value), call);
      product = multiply(product ?? 1, value, site);
    },
    result: () => product,
  };
}

export const mathSum = defineCommand({
  ...reducingCommand,
  name: "math sum",
  summary: "Add up a list, or each column of a table.",
  keywords: ["plus", "add", "total"],
  io: QUANTITY_IO,
  examples: [
    { about: "Total some prices", code: "[4 2.5 10] | math sum", result: "16.5" },
    {
      about: "Total every column",
      code: "[[km time]; [5 30min] [8 1hr]] | math sum",
      result: "{km: 13, time: 90min}",
    },
  ],
  run: (input, { columns }, call) => accumulate(input, columns, call, startSum),
});

export const mathAvg = defineCommand({
  ...reducingCommand,
  name: "math avg",
  summary: "Find the mean of a list, or of each column of a table.",
  keywords: ["average", "mean", "statistics"],
  io: [...QUANTITY_IO, "number -> number", "duration -> duration", "filesize -> filesize"],
  examples: [
    { about: "Average some marks", code: "[7 8 10 9] | math avg", result: "8.5" },
    { about: "Average one field", code: "{id: 4, laps: [50sec 70sec]} | math avg laps", result: "{id: 4, laps: 1min}" },
  ],
  run: (input, { columns }, call) => accumulate(input, columns, call, startMean),
});

export const mathProduct = defineCommand({
  ...reducingCommand,
  name: "math product",
  summary: "Multiply together a list, or each column of a table.",
  keywords: ["times", "multiply"],
  io: NUMBER_IO,
  examples: [{ about: "Work out a factorial", code: "1..6 | math product", result: "720" }],
  run: (input, { columns }, call) => accumulate(input, columns, call, startProduct),
});
