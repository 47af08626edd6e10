import { readSync } from "node:fs";
import type { Context } from "../../runtime/context.ts";
import { errorCode } from "../io-error.ts";
import { libc } from "../libc.ts";

const POLLIN = 1;

/** Asks a question on stderr. Only an answer that starts with "y" agrees, so with nobody to ask, nothing is done. */
export async function confirm(context: Context, question: string): Promise<boolean> {
  const { host } = context.shell;
  if (!host.ownsStdin || context.task.job !== 0) return false;
  await host.stderr.write(`${question} [y/N] `);
  let answer = "";
  for (let byte = readByte(); byte !== "end" && byte !== 0x0a; byte = readByte()) {
    if (byte === "none yet") await context.task.sleep(20);
    else answer += String.fromCharCode(byte);
  }
  return /^\s*y/i.test(answer);
}

/** One byte at a time, so that what follows the answer is left for its own reader. */
function readByte(): number | "end" | "none yet" {
  // A read that blocked would hold up signals.
  if (libc()?.poll(Int32Array.of(0, POLLIN), 1, 0) === 0) return "none yet";
  const byte = new Uint8Array(1);
  try {
    return readSync(0, byte) === 0 ? "end" : byte[0];
  } catch (error) {
    return errorCode(error) === "EAGAIN" ? "none yet" : "end";
  }
}
