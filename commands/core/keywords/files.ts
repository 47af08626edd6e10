import { required, rest, t, toggle } from "../../../src/kit.ts";
import { defineKeyword } from "./keyword.ts";

const filename = required(t.oneOf(t.path, t.nothing), "A constant path, since the file is parsed along with this one.");

export const fileKeywords = [
  defineKeyword({
    name: "source",
    summary: "Run another file here, keeping its definitions and environment.",
    io: ["any -> any"],
    args: { filename },
    examples: [{ about: "Load some helpers", code: "source helpers.nu" }],
  }),
  defineKeyword({
    name: "source-env",
    summary: "Run another file, keeping only what it does to the environment.",
    io: ["any -> any"],
    args: { filename },
    examples: [{ about: "Load a project's variables", code: "source-env project-env.nu" }],
  }),
  defineKeyword({
    name: "run",
    summary: "Use a script as a stage of a pipeline.",
    details: "The input goes to its `main`, or to its top level when it has none. Nothing that it defines is kept.",
    io: ["any -> any"],
    args: { filename, arguments: rest(t.any, "Arguments for its `main`.") },
    flags: { fullReparse: toggle("f", "Parse the file afresh, as Nerite does each time that it parses a `run`.") },
    examples: [{ about: "Pass rows through a script", code: "open orders.csv | run summarise.nu --top 3" }],
  }),
];
