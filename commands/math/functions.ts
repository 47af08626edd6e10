import {
  type Builtin,
  type Call,
  defineCommand,
  describeType,
  Float,
  isNumeric,
  mapCells,
  required,
  t,
  toggle,
  toNumber,
  unsupportedInput,
  type Value,
  wrongInputType,
} from "../../src/kit.ts";
import { columnsArgument } from "./accumulate.ts";
import { mapNumbers } from "./map-numbers.ts";

interface Domain {
  readonly wording: string;
  includes(number: number): boolean;
}

interface RealFunction {
  readonly name: string;
  readonly summary: string;
  readonly compute: (number: number) => number;
  readonly domain?: Domain;
  /** The input of an example, and its result to three places. */
  readonly sample: readonly [input: string, result: string];
}

const WITHIN_ONE: Domain = { wording: "from -1 to 1", includes: (number) => Math.abs(number) <= 1 };
const FROM_ONE: Domain = { wording: "from 1 upwards", includes: (number) => number >= 1 };
const POSITIVE: Domain = { wording: "above 0", includes: (number) => number > 0 };
const NOT_NEGATIVE: Domain = { wording: "from 0 upwards", includes: (number) => !(number < 0) };

const LIST_IO = ["number -> float", "list<number> -> list<float>"];
const RECORD_IO = [...LIST_IO, "range -> list<number>", "record -> record"];

function onValues(compute: (number: number) => number, domain: Domain | undefined) {
  return (value: Value, call: Call) => {
    if (!isNumeric(value)) throw wrongInputType("numeric", describeType(value), call);
    const number = toNumber(value);
    if (domain?.includes(number) === false) {
      throw unsupportedInput(`defined only for numbers ${domain.wording}, but got ${call.display(value)}`, call);
    }
    return new Float(compute(number));
  };
}

function describing({ name, summary, sample: [input, result] }: RealFunction, flags = "") {
  const code = `${input} | math ${name}${flags} | math round --precision 3`;
  const examples = [{ about: "To three decimal places", code, result }];
  return { name: `math ${name}`, category: "math", summary, takes: "data", effects: "none", examples } as const;
}

function plain(definition: RealFunction): Builtin {
  const apply = onValues(definition.compute, definition.domain);
  return defineCommand({
    ...describing(definition),
    io: LIST_IO,
    run: (input, _args, call) => mapCells(input, [], call, (value) => apply(value, call)),
  });
}

function angular(angleIs: "input" | "result", definition: RealFunction): Builtin {
  const { compute, domain } = definition;
  const fromDegrees = (degrees: number) => compute(degrees * (Math.PI / 180));
  const toDegrees = (number: number) => compute(number) * (180 / Math.PI);
  const inRadians = onValues(compute, domain);
  const inDegrees = onValues(angleIs === "input" ? fromDegrees : toDegrees, domain);
  return defineCommand({
    ...describing(definition, " --degrees"),
    keywords: ["trigonometry"],
    io: LIST_IO,
    flags: { degrees: toggle("d", `The ${angleIs} is in degrees, not radians.`) },
    run(input, { degrees }, call) {
      const apply = degrees ? inDegrees : inRadians;
      return mapCells(input, [], call, (value) => apply(value, call));
    },
  });
}

function root(definition: RealFunction): Builtin {
  const apply = onValues(definition.compute, definition.domain);
  return defineCommand({
    ...describing(definition),
    keywords: ["root"],
    io: RECORD_IO,
    args: columnsArgument,
    isConst: true,
    run: (input, { columns }, call) => mapNumbers(input, columns, call, apply),
  });
}

export const functions = [
  root({
    name: "sqrt",
    summary: "Take the square root.",
    compute: Math.sqrt,
    domain: NOT_NEGATIVE,
    sample: ["2", "1.414"],
  }),
  root({ name: "cbrt", summary: "Take the cube root.", compute: Math.cbrt, sample: ["-10", "-2.154"] }),
  plain({ name: "exp", summary: "Raise e to a power.", compute: Math.exp, sample: ["2", "7.389"] }),
  plain({
    name: "ln",
    summary: "Take the logarithm to base e.",
    compute: Math.log,
    domain: POSITIVE,
    sample: ["10", "2.303"],
  }),
  angular("input", { name: "sin", summary: "Take an angle's sine.", compute: Math.sin, sample: ["30", "0.5"] }),
  angular("input", { name: "cos", summary: "Take an angle's cosine.", compute: Math.cos, sample: ["30", "0.866"] }),
  angular("input", { name: "tan", summary: "Take an angle's tangent.", compute: Math.tan, sample: ["60", "1.732"] }),
  angular("result", {
    name: "arcsin",
    summary: "Find the angle that has this sine.",
    compute: Math.asin,
    domain: WITHIN_ONE,
    sample: ["0.5", "30.0"],
  }),
  angular("result", {
    name: "arccos",
    summary: "Find the angle that has this cosine.",
    compute: Math.acos,
    domain: WITHIN_ONE,
    sample: ["0.5", "60.0"],
  }),
  angular("result", {
    name: "arctan",
    summary: "Find the angle that has this tangent.",
    compute: Math.atan,
    sample: ["2", "63.435"],
  }),
  plain({ name: "sinh", summary: "Take the hyperbolic sine.", compute: Math.sinh, sample: ["2", "3.627"] }),
  plain({ name: "cosh", summary: "Take the hyperbolic cosine.", compute: Math.cosh, sample: ["2", "3.762"] }),
  plain({ name: "tanh", summary: "Take the hyperbolic tangent.", compute: Math.tanh, sample: ["2", "0.964"] }),
  plain({ name: "arcsinh", summary: "Undo `math sinh`.", compute: Math.asinh, sample: ["2", "1.444"] }),
  plain({
    name: "arccosh",
    summary: "Undo `math cosh`.",
    compute: Math.acosh,
    domain: FROM_ONE,
    sample: ["2", "1.317"],
  }),
  plain({
    name: "arctanh",
    summary: "Undo `math tanh`.",
    compute: Math.atanh,
    domain: WITHIN_ONE,
    sample: ["0.5", "0.549"],
  }),
];

function logarithmTo(base: number): (number: number) => number {
  if (base === 10) return Math.log10;
  return base === 2 ? Math.log2 : (number) => Math.log(number) / Math.log(base);
}

export const mathLog = defineCommand({
  name: "math log",
  category: "math",
  summary: "Take the logarithm to any base.",
  keywords: ["exponent", "inverse"],
  io: RECORD_IO,
  takes: "data",
  args: { base: required(t.number, "A number above zero."), ...columnsArgument },
  effects: "none",
  isConst: true,
  examples: [{ about: "Count the bits for 256 values", code: "256 | math log 2", result: "8.0" }],
  run(input, { base, columns }, call) {
    if (toNumber(base) <= 0) {
      throw unsupportedInput("the base must be above 0", { head: call.spans.base, inputSpan: call.spans.base });
    }
    return mapNumbers(input, columns, call, onValues(logarithmTo(toNumber(base)), POSITIVE));
  },
});
