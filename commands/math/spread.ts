import {
  type Call,
  Duration,
  defineCommand,
  describeType,
  Filesize,
  Float,
  isNumeric,
  toggle,
  unsupportedInput,
  type Value,
  wrongInputType,
} from "../../src/kit.ts";
import { kindOf } from "../../src/values/type-of.ts";
import { floatToInt } from "../conversions/whole-numbers.ts";
import {
  type Accumulator,
  accumulate,
  amountOf,
  asQuantity,
  NUMBER_IO,
  QUANTITY_IO,
  reducingCommand,
} from "./accumulate.ts";

/** Below this share of the sum of squares, the textbook formula has lost half of its digits. */
const CANCELLATION_LIMIT = 1e-8;

class Variance implements Accumulator {
  protected readonly call: Call;
  protected unit: string | undefined = undefined;
  private readonly isSample: boolean;
  private count = 0;
  private sum = 0;
  private sumOfSquares = 0;
  private mean = 0;
  private squaredDistances = 0;

  constructor(call: Call, isSample: boolean) {
    this.call = call;
    this.isSample = isSample;
  }

  add(value: Value): void {
    const amount = Number(amountOf(asQuantity(value, this.call)));
    const unit = isNumeric(value) ? "number" : kindOf(value);
    this.unit ??= unit;
    if (unit !== this.unit) throw wrongInputType(this.unit, describeType(value), this.call);
    this.sum += amount;
    this.sumOfSquares += amount * amount;
    const distance = amount - this.mean;
    this.mean += distance / ++this.count;
    this.squaredDistances += distance * (amount - this.mean);
  }

  result(): Value | undefined {
    return this.count === 0 ? undefined : this.present(this.variance());
  }

  protected present(variance: number): Value {
    return new Float(variance);
  }

  private variance(): number {
    if (this.isSample && this.count < 2) {
      throw unsupportedInput("Sample variance requires at least 2 values", this.call);
    }
    // The textbook formula gives Nushell's digits; Welford's takes over where that one cancels out.
    const textbook = this.sumOfSquares - (this.sum * this.sum) / this.count;
    const total = textbook < this.sumOfSquares * CANCELLATION_LIMIT ? this.squaredDistances : textbook;
    return total / (this.isSample ? this.count - 1 : this.count);
  }
}

class StandardDeviation extends Variance {
  protected override present(variance: number): Value {
    const deviation = Math.sqrt(variance);
    if (this.unit === "number") return new Float(deviation);
    const whole = floatToInt(Math.round(deviation), this.call);
    return this.unit === "duration" ? new Duration(whole) : new Filesize(whole);
  }
}

const shared = {
  ...reducingCommand,
  flags: { sample: toggle("s", "Treat the values as a sample, and divide by one less than their count.") },
} as const;

export const mathVariance = defineCommand({
  ...shared,
  name: "math variance",
  summary: "Find the mean squared distance from the mean, for a list or each column of a table.",
  details: "Sizes and durations give a plain float, in squared bytes or squared nanoseconds.",
  keywords: ["deviation", "dispersion", "statistics"],
  io: [...NUMBER_IO, "list<duration> -> number", "list<filesize> -> number"],
  examples: [
    { about: "For a whole population", code: "[2 4 6 8] | math variance", result: "5.0" },
    { about: "For a sample", code: "[2 4 6] | math variance --sample", result: "4.0" },
  ],
  run: (input, { columns, sample }, call) => accumulate(input, columns, call, () => new Variance(call, sample)),
});

export const mathStddev = defineCommand({
  ...shared,
  name: "math stddev",
  summary: "Measure how widely a list, or each column of a table, spreads around its mean.",
  keywords: ["standard", "deviation", "dispersion", "statistics"],
  io: QUANTITY_IO,
  examples: [
    { about: "For numbers", code: "[2 4 4 4 5 5 7 9] | math stddev", result: "2.0" },
    { about: "Units are kept", code: "[10sec 20sec] | math stddev", result: "5sec" },
  ],
  run: (input, { columns, sample }, call) =>
    accumulate(input, columns, call, () => new StandardDeviation(call, sample)),
});
