import {
  after,
  type Closure,
  defineCommand,
  describeType,
  genericError,
  optional,
  Rec,
  required,
  Stream,
  t,
  type Value,
} from "../../src/kit.ts";

interface Turn {
  out?: Value;
  next?: Value;
}

export const generate = defineCommand({
  name: "generate",
  category: "generators",
  summary: "Make a stream by calling a closure again and again on a state.",
  details:
    "The closure returns a record. Its `out` goes to the stream, and its `next` is the state for the next call; " +
    "without `next` the stream ends. With input, the closure gets an item first and the state second.",
  keywords: ["unfold", "scan", "iterate", "stream"],
  io: ["nothing -> list<any>", "list<any> -> list<any>", "table -> list<any>", "range -> list<any>"],
  takes: "data",
  args: {
    closure: required(t.closure(t.any, t.any), "Gives a record of `out` and `next`."),
    initial: optional(t.any, "The first state, unless the closure's parameter has a default."),
  },
  effects: "none",
  examples: [
    { about: "Double for ever", code: "generate {|n| {out: $n, next: ($n * 2)} } 1 | first 5", result: "[1 2 4 8 16]" },
    {
      about: "Find the changes between readings",
      code: "[3 8 6] | generate {|now, before| {out: ($now - $before), next: $now} } 0",
      result: "[3 5 -2]",
    },
  ],
  run(input, { closure, initial }, call) {
    let state = initial ?? closure.code.body.signature.optional[0]?.defaultValue;
    if (state === undefined) {
      const help = "Give it after the closure, or as the default of the closure's parameter.";
      throw genericError("The initial value is missing", call.head, "Missing initial value", help);
    }
    const rows = input === null ? undefined : call.rows(input);
    const finishTurn = (answer: Value) => {
      const turn = readTurn(answer, closure);
      state = turn.next;
      return turn;
    };
    const turnOn = (first: Value | undefined, second?: Value) =>
      first === undefined ? undefined : after(closure.value(call.context, null, first, second), finishTurn);
    const turns = rows
      ? rows.reshape(() => (state === undefined ? undefined : after(rows.next(), (row) => turnOn(row, state))))
      : Stream.pull(call.task, () => turnOn(state));
    return turns.map((turn) => turn.out);
  },
});

function readTurn(answer: Value, closure: Closure): Turn {
  const turn: Turn = { out: undefined, next: undefined };
  if (answer === null) return turn;
  const invalid = (text: string) =>
    genericError("Invalid block return", closure.span, text, "Return a record with `out`, `next`, both or neither.");
  if (!(answer instanceof Rec)) throw invalid(`Expected record, found ${describeType(answer)}`);
  for (let index = 0; index < answer.size; index++) {
    const key = answer.names[index].toLowerCase();
    if (key !== "out" && key !== "next") throw invalid(`Unexpected record key '${answer.names[index]}'`);
    turn[key] = answer.cells[index];
  }
  return turn;
}
