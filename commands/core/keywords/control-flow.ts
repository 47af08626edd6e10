import { optional, required, t } from "../../../src/kit.ts";
import { defineKeyword } from "./keyword.ts";

const block = t.syntax("block");
const handler = t.syntax("oneof<catch closure, finally closure>");

export const controlFlow = [
  defineKeyword({
    name: "if",
    summary: "Run a block only when a condition holds.",
    keywords: ["else", "branch"],
    io: ["any -> any"],
    isConst: true,
    args: {
      cond: required(t.syntax("variable"), "Must give true or false."),
      thenBlock: required(block, "Runs on true."),
      elseExpression: optional(t.syntax("else oneof<block, expression>"), "Runs on false; it may be another `if`."),
    },
    examples: [{ about: "Name a size", code: "let n = 12; if $n < 10 { 'few' } else { 'many' }", result: "many" }],
  }),
  defineKeyword({
    name: "match",
    summary: "Choose the first arm whose pattern fits a value.",
    details: "A pattern is a literal, a range, `_`, a `$name` to bind, or a list or record of patterns.",
    io: ["any -> any"],
    args: {
      value: required(t.any, "What the patterns are tried on."),
      matchBlock: required(t.syntax("match-block"), "Arms, each written `pattern => result`."),
    },
    examples: [
      { about: "Take a list apart", code: "match [7 8 9] { [] => 0, [$head ..$tail] => $tail }", result: "[8 9]" },
      { about: "Add a guard", code: "match {n: 4} { {$n} if $n > 3 => 'big', _ => 'small' }", result: "big" },
    ],
  }),
  defineKeyword({
    name: "try",
    summary: "Run a block, and deal with its failure.",
    details: "`catch` gets the error as a record. `finally` runs however the block ends, and its result is dropped.",
    keywords: ["catch", "finally"],
    io: ["any -> any"],
    args: {
      tryBlock: required(block, "The code that may fail."),
      catch: optional(handler, "Gives the result after a failure."),
      finally: optional(handler, "Cleans up."),
    },
    examples: [
      { about: "Read the message", code: "try { error make 'no ink' } catch {|e| $e.msg }", result: "'no ink'" },
    ],
  }),
  defineKeyword({
    name: "for",
    summary: "Run a block once for each item.",
    details: "It gives no result, but unlike `each` it can change a `mut` and use `break`.",
    args: {
      varName: required(t.syntax("vardecl"), "Holds the current item."),
      range: required(t.syntax("in any"), "A list, a range or a stream."),
      block: required(block, "The body of the loop."),
    },
    examples: [{ about: "Add up", code: "mut sum = 0; for n in 1..4 { $sum += $n }; $sum", result: "10" }],
  }),
  defineKeyword({
    name: "while",
    summary: "Repeat a block for as long as a condition holds.",
    args: {
      cond: required(t.syntax("variable"), "Tested before each round."),
      block: required(block, "The body of the loop."),
    },
    examples: [{ about: "Double past 100", code: "mut n = 3; while $n < 100 { $n *= 2 }; $n", result: "192" }],
  }),
  defineKeyword({
    name: "loop",
    summary: "Repeat a block until something stops it.",
    args: { block: required(block, "The body of the loop.") },
    examples: [
      { about: "Stop at a square", code: "mut n = 1; loop { $n += 1; if $n * $n > 30 { break } }; $n", result: "6" },
    ],
  }),
  defineKeyword({
    name: "break",
    summary: "Leave the innermost loop.",
    examples: [
      {
        about: "Stop early",
        code: "mut seen = []; for n in [4 0 2] { if $n == 0 { break }; $seen ++= [$n] }; $seen",
        result: "[4]",
      },
    ],
  }),
  defineKeyword({
    name: "continue",
    summary: "Go on to the next round of the innermost loop.",
    examples: [
      {
        about: "Skip zeros",
        code: "mut seen = []; for n in [4 0 2] { if $n == 0 { continue }; $seen ++= [$n] }; $seen",
        result: "[4 2]",
      },
    ],
  }),
  defineKeyword({
    name: "return",
    summary: "Leave the nearest command or closure.",
    io: ["nothing -> any"],
    args: { returnValue: optional(t.any, "Its result.") },
    examples: [
      {
        about: "Answer early",
        code: "def sign [n] { if $n < 0 { return minus }; 'plus' }; sign (-2)",
        result: "minus",
      },
    ],
  }),
];
