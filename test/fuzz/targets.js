import fc from "fast-check";
import { callOf, pureCommands } from "./calls.js";
import { program } from "./programs.js";
import { READERS } from "./readers.js";

const withoutInput = (code) => ({ code, input: null });

export const readerTargets = Object.fromEntries(
  Object.entries(READERS).map(([name, [pipelines, input]]) => [
    name,
    fc.record({ code: fc.constantFrom(...pipelines), input }),
  ]),
);

/** Each target makes cases: code to run, and its input. */
export const TARGETS = {
  language: program.map(withoutInput),
  commands: fc.oneof(...pureCommands.map(callOf)).map(withoutInput),
  readers: fc.oneof(...Object.values(readerTargets)),
};
