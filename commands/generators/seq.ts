import {
  defineCommand,
  Float,
  genericError,
  type Int,
  incorrectValue,
  Range,
  required,
  rest,
  type Span,
  Stream,
  t,
  toNumber,
} from "../../src/kit.ts";

export const seq = defineCommand({
  name: "seq",
  category: "generators",
  summary: "Count from one number to another.",
  details: "The numbers are floats if any argument is. Counting down needs a negative step.",
  keywords: ["sequence", "range", "count"],
  io: ["nothing -> list<number>"],
  takes: "nothing",
  args: { rest: rest(t.number, "The first number, perhaps a step, and the last number.") },
  effects: "none",
  examples: [
    { about: "Count up", code: "seq 3 6", result: "[3 4 5 6]" },
    { about: "Count down in quarters", code: "seq 1 -0.25 0.5", result: "[1.0 0.75 0.5]" },
  ],
  run(_input, { rest: numbers }, call) {
    if (numbers.length === 0) throw genericError("seq requires some parameters", call.head, "needs parameter");
    const [first, step, last] = [numbers[0], numbers.length > 2 ? numbers[1] : 1, numbers[numbers.length - 1]];
    if (toNumber(step) === 0) throw incorrectValue("increment cannot be 0", call.restSpan(1));
    if (!numbers.some((number) => number instanceof Float)) {
      return call.rows(new Range(first as Int, step as Int, last as Int, true));
    }
    const [start, stride, end] = [first, step, last].map(toNumber);
    let index = 0;
    return Stream.pull(call.task, () => {
      const item = start + stride * index++;
      return (stride > 0 ? item <= end : item >= end) ? new Float(item) : undefined;
    });
  },
});

function asciiCode(text: string, span: Span): number {
  if (text.length === 1 && text.charCodeAt(0) < 128) return text.charCodeAt(0);
  throw genericError("seq char counts between single ASCII characters", span, "not one ASCII character");
}

export const seqChar = defineCommand({
  name: "seq char",
  category: "generators",
  summary: "List the ASCII characters between two, forwards or backwards.",
  keywords: ["alphabet", "letters"],
  io: ["nothing -> list<string>"],
  takes: "nothing",
  args: { start: required(t.string, "The first character."), end: required(t.string, "The last character.") },
  effects: "none",
  examples: [{ about: "Go backwards", code: "seq char Z W", result: "[Z Y X W]" }],
  run(_input, { start, end }, call) {
    const [first, last] = [asciiCode(start, call.spans.start), asciiCode(end, call.spans.end)];
    const codes = new Range(first, first <= last ? 1 : -1, last, true);
    return call.rows(codes).map((code) => String.fromCharCode(code as number));
  },
});
