import {
  defineCommand,
  defineGroup,
  Float,
  type Int,
  option,
  optional,
  type Range,
  type Span,
  shellError,
  t,
  toNumber,
  unsupportedInput,
} from "../../src/kit.ts";
import { MAX_INT, normalizeInt } from "../../src/values/numbers.ts";

export const random = defineGroup("random", "random", "Make up numbers, text, bytes and identifiers.");

const shared = { category: "random", takes: "nothing", effects: "none", keywords: ["generate", "chance"] } as const;

function emptyRange(range: Range | undefined, span: Span) {
  return shellError("invalid_range", `Invalid range ${range}`, span, "expected a range that goes up and is not empty");
}

/** An even pick from 0 up to, but without, `count`. */
function randomBelow(count: bigint): bigint {
  const width = (count - 1n).toString(2).length;
  const word = () => BigInt(Math.floor(Math.random() * 2 ** 32));
  for (;;) {
    const candidate = BigInt.asUintN(width, (word() << 32n) | word());
    if (candidate < count) return candidate;
  }
}

export const randomInt = defineCommand({
  ...shared,
  name: "random int",
  summary: "Pick a whole number at random.",
  details: "Each is equally likely. It is not fit for secrets: use `random binary` or `random pass` for those.",
  io: ["nothing -> int"],
  args: { range: optional(t.range, "The bounds, from 0 to the greatest int unless given. A step is ignored.") },
  examples: [{ about: "Roll a die", code: "random int 1..6 | $in in 1..6", result: "true" }],
  run(_input, { range }, call) {
    if (range?.isFloat) throw unsupportedInput("float range", { head: call.spans.range, inputSpan: call.spans.range });
    const first = (range?.start ?? 0) as Int;
    const end = (range?.end ?? MAX_INT) as Int;
    const extra = Number(!range || range.end === null || range.inclusive);
    if (end < first || (end === first && extra === 0)) throw emptyRange(range, call.spans.range);
    if (typeof first === "number" && typeof end === "number" && end - first < 2 ** 32) {
      return first + Math.floor(Math.random() * (end - first + extra));
    }
    return normalizeInt(BigInt(first) + randomBelow(BigInt(end) - BigInt(first) + BigInt(extra)));
  },
});

export const randomFloat = defineCommand({
  ...shared,
  name: "random float",
  summary: "Pick a float at random.",
  io: ["nothing -> float"],
  args: { range: optional(t.range, "The bounds, from 0 to 1 unless given.") },
  examples: [{ about: "Pick a temperature", code: "random float 18..22 | $in >= 18 and $in <= 22", result: "true" }],
  run(_input, { range }, call) {
    if (!range) return new Float(Math.random());
    const low = toNumber(range.start);
    const high = range.end === null ? Number.MAX_VALUE : toNumber(range.end);
    if (high < low || (high === low && !range.inclusive)) throw emptyRange(range, call.spans.range);
    const share = Math.random();
    // Weighting each end cannot overflow, as their difference could.
    return new Float(Math.min(high, Math.max(low, low * (1 - share) + high * share)));
  },
});

export const randomBool = defineCommand({
  ...shared,
  name: "random bool",
  summary: "Toss a coin.",
  io: ["nothing -> bool"],
  flags: { bias: option(t.number, "b", "The chance of true, from 0 to 1. It is 0.5 unless given.") },
  examples: [
    { about: "Keep about one row in ten", code: "1..100 | where { random bool --bias 0.1 }" },
    { about: "Leave nothing to chance", code: "random bool --bias 1", result: "true" },
  ],
  run(_input, { bias }, call) {
    const chance = bias === undefined ? 0.5 : toNumber(bias);
    if (chance >= 0 && chance <= 1) return Math.random() < chance;
    throw shellError("invalid_probability", "Invalid Probability.", call.spans.bias, "must be between 0 and 1");
  },
});
