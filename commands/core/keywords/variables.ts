import { optional, required, rest, t } from "../../../src/kit.ts";
import { defineKeyword } from "./keyword.ts";

const name = required(t.syntax("vardecl"), "The name, perhaps with `: type`.");
const value = t.syntax("= variable");

export const variables = [
  defineKeyword({
    name: "let",
    summary: "Give a name to a value.",
    details: "Within a pipeline, `let name` keeps its input and passes it on.",
    io: ["any -> any"],
    args: { varName: name, initialValue: optional(value, "The rest of the pipeline.") },
    examples: [
      { about: "Keep a pipeline's result", code: "let count = [a b c] | length; $count * 2", result: "6" },
      { about: "Name a value on its way", code: "4 | let side | $in * $side", result: "16" },
    ],
  }),
  defineKeyword({
    name: "mut",
    summary: "Declare a variable that can be assigned to.",
    details: "It keeps the type of its first value unless it is annotated, and closures cannot see it.",
    io: ["any -> nothing"],
    args: { varName: name, initialValue: required(value, "Its first value.") },
    examples: [
      { about: "Fill in a record", code: "mut row = {}; $row.size.width = 3; $row", result: "{size: {width: 3}}" },
    ],
  }),
  defineKeyword({
    name: "const",
    summary: "Name a value that is worked out while parsing.",
    details: "A constant can be the path of a `use` or `source`, or a parameter's default.",
    isConst: true,
    args: { constName: name, initialValue: required(value, "Literals, operators, constants and constant commands.") },
    examples: [
      {
        about: "Work out a default",
        code: "const DAY = 24 * 60; def minutes [n = $DAY] { $n }; minutes",
        result: "1440",
      },
    ],
  }),
  defineKeyword({
    name: "unlet",
    category: "experimental",
    isKeyword: false,
    summary: "Let go of variables, so that their memory can be freed.",
    args: { rest: rest(t.any, "The variables, each with its `$`.") },
    examples: [
      {
        about: "A variable is gone afterwards",
        code: "let big = 1; unlet $big; try { $big } catch { 'gone' }",
        result: "gone",
      },
    ],
  }),
];
