import { optional, required, rest, t, toggle } from "../../../src/kit.ts";
import { defineKeyword, type KeywordDeclaration } from "./keyword.ts";

const block = t.syntax("block");

/** A keyword, and its twin that also makes the definition visible outside a module. */
function withExport(declaration: KeywordDeclaration, example: { code: string; result: string }) {
  const summary = `Like \`${declaration.name}\`, and offer what it names to the users of a module.`;
  const examples = [{ about: "Use it from outside the module", ...example }];
  return [
    defineKeyword(declaration),
    defineKeyword({ ...declaration, name: `export ${declaration.name}`, summary, examples }),
  ];
}

export const def = withExport(
  {
    name: "def",
    summary: "Make a command of your own.",
    details: "Comments directly above it, and after each parameter, become its help.",
    args: {
      defName: required(t.string, "Its name; words after the first make it a subcommand."),
      params: required(t.syntax("signature"), "Its parameters and flags, perhaps followed by `: input -> output`."),
      block: required(block, "Its code."),
    },
    flags: {
      env: toggle(null, "Let its changes to the environment and the directory reach the caller."),
      wrapped: toggle(null, "Collect unknown flags in the rest parameter."),
    },
    examples: [
      {
        about: "Take a parameter and a flag",
        code: "def scale [n: int, --by = 2] { $n * $by }; scale 4 --by 5",
        result: "20",
      },
    ],
  },
  { code: "module maths { export def twice [n] { $n * 2 } }; use maths; maths twice 4", result: "8" },
);

export const extern = withExport(
  {
    name: "extern",
    summary: "Describe a program's arguments, so that calls to it are checked and completed.",
    args: {
      defName: required(t.string, "The program, and any subcommand of it."),
      params: required(t.syntax("external-signature"), "Its parameters and flags."),
    },
    examples: [{ about: "Require a whole number", code: "extern expr [n: int]; expr 12 | into int", result: "12" }],
  },
  { code: "module tools { export extern expr [n: int] }; use tools *; expr 3 | into int", result: "3" },
);

export const alias = withExport(
  {
    name: "alias",
    summary: "Give another name to a command, with any first arguments.",
    args: { name: required(t.string, "The new name."), initialValue: required(t.syntax("= expression"), "One call.") },
    examples: [{ about: "Shorten a call", code: "alias top = first 2; [9 8 7] | top", result: "[9 8]" }],
  },
  { code: "module short { export alias len = length }; use short len; [a b] | len", result: "2" },
);

export const module = withExport(
  {
    name: "module",
    summary: "Gather definitions under a name.",
    args: {
      module: required(t.string, "A name, or the path of a file or folder."),
      block: optional(block, "The definitions, when they are not in a file."),
    },
    examples: [
      {
        about: "Write one in place",
        code: "module tea { export def main [] { 'green' } }; use tea; tea",
        result: "green",
      },
    ],
  },
  { code: "module a { export module b { export def c [] { 5 } } }; use a b; b c", result: "5" },
);

export const use = withExport(
  {
    name: "use",
    summary: "Bring a module's exports into scope, and run its `export-env`.",
    args: {
      module: required(t.oneOf(t.string, t.nothing), "A module's name or path; null imports nothing."),
      members: rest(
        t.any,
        "Submodules, then a name, a list of names or `*`. Without them, names get the module's as a prefix.",
      ),
    },
    examples: [
      {
        about: "Pick one export",
        code: "module units { export const MILE = 1609 }; use units MILE; $MILE",
        result: "1609",
      },
    ],
  },
  { code: "module a { export def one [] { 1 } }; module b { export use a one }; use b; b one", result: "1" },
);

export const others = [
  defineKeyword({
    name: "export const",
    summary: "Like `const`, and offer the constant to the users of a module.",
    args: {
      constName: required(t.syntax("vardecl"), "The name."),
      initialValue: required(t.syntax("= variable"), "Its value."),
    },
    examples: [
      {
        about: "Constants arrive as a record",
        code: "module a4 { export const WIDTH = 210 }; use a4; $a4",
        result: "{WIDTH: 210}",
      },
    ],
  }),
  defineKeyword({
    name: "export",
    summary: "Goes before `def`, `extern`, `alias`, `const`, `module` or `use` in a module.",
    examples: [],
  }),
  defineKeyword({
    name: "export-env",
    category: "env",
    summary: "Set up the environment of whoever uses a module.",
    args: { block: required(block, "Runs each time a `use` of the module does.") },
    examples: [
      {
        about: "Set a variable on import",
        code: "module m { export-env { $env.MODE = 'on' } }; use m; $env.MODE",
        result: "on",
      },
    ],
  }),
  defineKeyword({
    name: "hide",
    summary: "Take commands out of scope.",
    args: {
      module: required(t.string, "A command, or a module."),
      members: optional(t.any, "Some of the module's commands."),
    },
    examples: [{ about: "Remove a command", code: "def spare [] {}; hide spare; which spare | length", result: "0" }],
  }),
];
