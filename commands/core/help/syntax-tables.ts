import { Columns, defineCommand, Rec, type Value } from "../../../src/kit.ts";
import type { Example } from "../../../src/syntax/command.ts";

type Rows = readonly (readonly Value[])[];

const OPERATORS: Rows = [
  ["Assignment", "=", "Assign", "Sets a mutable variable.", 10],
  ["Assignment", "+=", "AddAssign", "Adds to a mutable variable.", 10],
  ["Assignment", "-=", "SubtractAssign", "Takes away from a mutable variable.", 10],
  ["Assignment", "*=", "MultiplyAssign", "Multiplies a mutable variable.", 10],
  ["Assignment", "/=", "DivideAssign", "Divides a mutable variable.", 10],
  ["Assignment", "++=", "ConcatenateAssign", "Appends to a mutable list, string or binary.", 10],
  ["Comparison", "==", "Equal", "Both sides are the same.", 80],
  ["Comparison", "!=", "NotEqual", "The sides differ.", 80],
  ["Comparison", "<", "LessThan", "The left is smaller.", 80],
  ["Comparison", ">", "GreaterThan", "The left is larger.", 80],
  ["Comparison", "<=", "LessThanOrEqual", "The left is smaller, or the same.", 80],
  ["Comparison", ">=", "GreaterThanOrEqual", "The left is larger, or the same.", 80],
  ["Comparison", "=~, like", "RegexMatch", "The regex on the right is found in the left.", 80],
  ["Comparison", "!~, not-like", "NotRegexMatch", "The regex on the right is not found in the left.", 80],
  ["Comparison", "in", "In", "The left is an item, substring or key of the right.", 80],
  ["Comparison", "not-in", "NotIn", "The opposite of `in`.", 80],
  ["Comparison", "has", "Has", "The right is an item, substring or key of the left.", 80],
  ["Comparison", "not-has", "NotHas", "The opposite of `has`.", 80],
  ["Comparison", "starts-with", "StartsWith", "The right is the beginning of the left.", 80],
  ["Comparison", "not-starts-with", "NotStartsWith", "The opposite of `starts-with`.", 80],
  ["Comparison", "ends-with", "EndsWith", "The right is the end of the left.", 80],
  ["Comparison", "not-ends-with", "NotEndsWith", "The opposite of `ends-with`.", 80],
  ["Math", "+", "Add", "The sum.", 90],
  ["Math", "-", "Subtract", "The difference.", 90],
  ["Math", "*", "Multiply", "The product.", 95],
  ["Math", "/", "Divide", "The quotient; two ints give a float.", 95],
  ["Math", "//", "FloorDivide", "The quotient, rounded down.", 95],
  ["Math", "mod", "Modulo", "What `//` leaves over.", 95],
  ["Math", "**", "Pow", "The left to the power of the right.", 100],
  ["Math", "++", "Concatenate", "Two lists, strings or binaries, end to end.", 80],
  ["Bitwise", "bit-or", "BitOr", "The bits that either side has.", 60],
  ["Bitwise", "bit-xor", "BitXor", "The bits that only one side has.", 70],
  ["Bitwise", "bit-and", "BitAnd", "The bits that both sides have.", 75],
  ["Bitwise", "bit-shl", "ShiftLeft", "The bits, moved towards the high end.", 85],
  ["Bitwise", "bit-shr", "ShiftRight", "The bits, moved towards the low end.", 85],
  ["Boolean", "or", "Or", "At least one side holds; the right runs only if needed.", 40],
  ["Boolean", "xor", "Xor", "Exactly one side holds.", 45],
  ["Boolean", "and", "And", "Both sides hold; the right runs only if needed.", 50],
  ["Boolean", "not", "Not", "The opposite of the one operand that follows it.", 55],
];

const ESCAPES: Rows = [
  ...[..."\"'\\/(){}$^#|~"].map((character) => [`\\${character}`, character]),
  ["\\a", "alert bell"],
  ["\\b", "backspace"],
  ["\\e", "escape"],
  ["\\f", "form feed"],
  ["\\n", "newline (line feed)"],
  ["\\r", "carriage return"],
  ["\\t", "tab"],
  ["\\u{X...}", "the character with this code point, in up to six hex digits"],
];

const REDIRECTIONS: Rows = [
  ["|", "pipe", "The next command reads the output.", "^make | lines"],
  ["e>|", "stderr pipe", "The next command reads the error output.", "^make e>| lines"],
  ["o+e>|", "stdout and stderr pipe", "The next command reads both.", "^make o+e>| lines"],
  ["o>", "redirection", "The output replaces a file.", "^make o> build.log"],
  ["e>", "stderr redirection", "The error output replaces a file.", "^make e> build.log"],
  ["o+e>", "stdout and stderr redirection", "Both replace a file.", "^make o+e> build.log"],
  ["o>>", "redirection append", "The output is added to a file.", "^make o>> build.log"],
  ["e>>", "stderr redirection append", "The error output is added to a file.", "^make e>> build.log"],
  ["o+e>>", "stdout and stderr redirection append", "Both are added to a file.", "^make o+e>> build.log"],
  ["o>|", "", "Not allowed: a plain `|` does this.", ""],
];

function defineTable(topic: string, summary: string, names: string[], rows: Rows, example: Example) {
  return defineCommand({
    name: `help ${topic}`,
    category: "core",
    summary,
    io: ["nothing -> table"],
    takes: "nothing",
    effects: "none",
    examples: [example],
    run() {
      const columns = new Columns(names);
      return rows.map((cells) => new Rec(columns, [...cells]));
    },
  });
}

export const syntaxTables = [
  defineTable(
    "operators",
    "List the operators; a higher precedence binds tighter.",
    ["type", "operator", "name", "description", "precedence"],
    OPERATORS,
    { about: "Find the tightest", code: "help operators | sort-by precedence | last | get operator", result: "'**'" },
  ),
  defineTable("escapes", "List what a backslash can mean between double quotes.", ["sequence", "output"], ESCAPES, {
    about: "Look one up",
    code: "help escapes | where sequence == '\\t' | get 0.output",
    result: "tab",
  }),
  defineTable(
    "pipe-and-redirect",
    "List the ways to send output to a command or a file.",
    ["symbol", "name", "description", "example"],
    REDIRECTIONS,
    { about: "Find those that append", code: "help pipe-and-redirect | where name =~ append | length", result: "3" },
  ),
];
