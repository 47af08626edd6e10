// A seeded taste of what `npm run fuzz` does at length.
import fc from "fast-check";
import { expect, test } from "vitest";
import { callOf, pureCommands } from "../fuzz/calls.js";
import { checkRunning } from "../fuzz/checks.js";
import { program } from "../fuzz/programs.js";
import { readerTargets } from "../fuzz/targets.js";

/** Runs cases, none of which may meet a fault in the shell, and counts how they ended. */
async function outcomesOf(cases, numRuns) {
  const counts = { done: 0, failed: 0, refused: 0, stopped: 0 };
  const holds = async ({ code, input }) => {
    counts[await checkRunning(code, input)]++;
  };
  await fc.assert(fc.asyncProperty(cases, holds), { seed: 9, numRuns, unbiased: true, endOnFailure: true });
  return counts;
}

const asCase = (code) => ({ code });

test("any text parses to diagnostics within it, or to a tree that compiles and runs", async () => {
  const { done, refused } = await outcomesOf(program.map(asCase), 1500);
  expect(Math.min(done, refused)).toBeGreaterThan(150);
});

test("every pure command gives a value or a diagnostic, whatever its input and arguments", async () => {
  let done = 0;
  for (const command of pureCommands) done += (await outcomesOf(callOf(command).map(asCase), 8)).done;
  expect(done).toBeGreaterThan(2 * pureCommands.length);
});

test.each(["'/' | from kdl", "'#' | from kdl", "@example 'no code'\ndef f [] {}"])(
  "is a diagnostic: %j",
  async (code) => {
    expect(await checkRunning(code)).toMatch(/failed|refused/);
  },
);

test.each(Object.keys(readerTargets))("damaged input is read or refused: %s", async (name) => {
  const { done, refused } = await outcomesOf(readerTargets[name], 60);
  expect(refused).toBe(0);
  expect(done).toBeGreaterThan(0);
});
