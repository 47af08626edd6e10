// npm run fuzz -- [--minutes 15] [TARGET...]: prints one example of each kind of fault, and fails if there was any.
import { fork } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";

const HANG_SECONDS = 30;

const { values, positionals } = parseArgs({
  options: { minutes: { type: "string", default: "15" } },
  allowPositionals: true,
});
const folder = mkdtempSync(join(tmpdir(), "nerite-fuzz-"));
const notePath = join(folder, "case");
const kinds = new Set();
let deadline = Date.now() + Number(values.minutes) * 60_000;
let count = 0;

while (Date.now() < deadline) await superviseWorker();
rmSync(folder, { recursive: true });
console.log(`${count} cases, ${kinds.size} kinds of fault`);
if (kinds.size > 0 || count === 0) process.exitCode = 1;

async function superviseWorker() {
  writeFileSync(notePath, "");
  const worker = fork(new URL("worker.js", import.meta.url), [notePath, ...positionals], {
    execArgv: ["--max-old-space-size=1000", "--trace-sigint"],
    stdio: ["ignore", "ignore", "pipe", "ipc"],
  });
  let stderr = "";
  worker.stderr.on("data", (chunk) => {
    stderr += chunk;
  });
  worker.on("message", ({ ran = 0, fault, example, usage }) => {
    count += ran;
    if (fault) report(fault, example);
    if (usage) giveUp(usage);
  });
  let [lastNoted, idleSeconds] = [0, 0];
  const watchdog = setInterval(() => {
    const { size, mtimeMs } = statSync(notePath);
    idleSeconds = size > 0 && mtimeMs === lastNoted ? idleSeconds + 1 : 0;
    lastNoted = mtimeMs;
    // SIGINT makes the worker print where it is stuck.
    if (idleSeconds === HANG_SECONDS) worker.kill("SIGINT");
    if (Date.now() > deadline || idleSeconds > 2 * HANG_SECONDS) worker.kill("SIGKILL");
  }, 1000);
  await once(worker, "close");
  clearInterval(watchdog);
  const didHang = idleSeconds >= HANG_SECONDS;
  if (Date.now() > deadline && !didHang) return;
  const example = readFileSync(notePath, "utf8");
  if (example === "") giveUp(stderr);
  else report(`${didHang ? "Hang" : "Crash"} in ${example}`, stderr);
}

function report(fault, example) {
  const kind = fault.replace(/\d+/g, "N");
  if (!kinds.has(kind)) console.log(`${fault}\n    ${example.replaceAll("\n", "\n    ")}\n`);
  kinds.add(kind);
}

function giveUp(message) {
  console.error(message);
  deadline = 0;
}
