// Runs random cases until it is ended. Each is noted in a file first, where the parent finds it after a hang or an abort.
import { ftruncateSync, openSync, writeSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import fc from "fast-check";
import { checkRunning } from "./checks.js";
import { readerTargets, TARGETS } from "./targets.js";

const [notePath, ...names] = process.argv.slice(2);
const note = openSync(notePath, "w");
const known = { ...TARGETS, ...readerTargets };
if (names.some((name) => !(name in known))) {
  process.send({ usage: `The targets are: ${Object.keys(known).join(", ")}` });
} else {
  const anyCase = fc.noBias(fc.oneof(...(names.length > 0 ? names : Object.keys(TARGETS)).map((name) => known[name])));
  for (;;) {
    const cases = fc.sample(anyCase, 100);
    for (const { code, input } of cases) await attempt(code, input);
    process.send({ ran: cases.length });
    await setImmediate();
  }
}

async function attempt(code, input) {
  const shown = JSON.stringify(Buffer.isBuffer(input) ? `0x[${input.toString("hex")}]` : input);
  const example = input === null ? code : `${shown} | ${code}`;
  ftruncateSync(note, writeSync(note, example, 0));
  try {
    await checkRunning(code, input);
  } catch (error) {
    const [message, place = ""] = String(error?.stack ?? error).split(/\n\s+at /);
    process.send({ fault: `${message.split("\n")[0]} at ${place.split(" ")[0]}`, example });
  }
}
