// Measures the prompt in a pseudo-terminal, with 100,000 entries in the history. Build first.
import { spawnSync } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { keys, makeHome, TerminalSession } from "../terminal/terminal-session.js";

const STARTS = 11;
const HISTORY_ENTRIES = 100_000;
/** A fast typist, and one who pauses for long enough that each key meets a preview. */
const KEY_GAPS_MILLISECONDS = [25, 120];

const history = Array.from({ length: HISTORY_ENTRIES }, (_, index) => {
  const entry = { command: `git commit -m "change ${index}"`, time: "2031-04-05T06:07:08.000Z", directory: "/srv/app" };
  return `${JSON.stringify({ v: 1, ...entry, status: 0, duration_ms: 12 })}\n`;
}).join("");
const orders = `id,city,total\n${Array.from({ length: 100_000 }, (_, id) => `${id},city-${id % 97},${id % 1009}\n`).join("")}`;

function start(options = {}) {
  const home = makeHome({ ".config/nerite/history.jsonl": history, "orders.csv": orders });
  const began = performance.now();
  return { began, shell: new TerminalSession({ home, columns: 160, rows: 48, ...options }) };
}

function percentile(samples, share) {
  return samples.toSorted((a, b) => a - b)[Math.floor((samples.length - 1) * share)];
}

function report(name, samples, note = "") {
  const [median, slow] = [0.5, 0.95].map((share) => percentile(samples, share).toFixed(1).padStart(6));
  console.log(`${name.padEnd(30)} median ${median} ms   95th percentile ${slow} ms   ${note}`);
}

async function timed(shell, typed, isDrawn) {
  const began = performance.now();
  shell.type(typed);
  await shell.until(isDrawn);
  return performance.now() - began;
}

async function measureStart() {
  const samples = { node: [], prompt: [], firstKey: [] };
  for (let run = 0; run < STARTS; run++) {
    const before = performance.now();
    spawnSync(process.execPath, ["-e", ""], { env: {} });
    samples.node.push(performance.now() - before);
    const { began, shell } = start();
    await shell.prompts();
    samples.prompt.push(performance.now() - began);
    samples.firstKey.push(await timed(shell, "g", () => shell.beforeCursor === "~> g"));
    await shell.close();
  }
  const ratio = percentile(samples.prompt, 0.5) / percentile(samples.node, 0.5);
  report("bare Node", samples.node);
  report("first prompt", samples.prompt, `${ratio.toFixed(1)}x bare Node; the target is 6x`);
  report("a key at the first prompt", samples.firstKey);
  return ratio <= 6;
}

/** No entry in the history starts like this one, so every key searches all of it for a hint. */
async function measureTyping(gap) {
  const entry = "open orders.csv | where total > 500 | sort-by city | select id city | first 20";
  const { shell } = start();
  await shell.prompts();
  const samples = [];
  for (let length = 1; length <= entry.length; length++) {
    await sleep(gap);
    samples.push(await timed(shell, entry[length - 1], () => shell.beforeCursor === `~> ${entry.slice(0, length)}`));
  }
  await shell.close();
  report(`a key every ${gap} ms`, samples, "the target is 16 ms");
  return percentile(samples, 0.5) <= 16;
}

async function measureExplore() {
  const { shell } = start({ args: ["-c", "open orders.csv | explore"] });
  await shell.sees("row 1 of 100000,");
  const samples = [];
  for (let page = 1; page <= 50; page++) {
    samples.push(await timed(shell, keys.control("f"), () => shell.text.includes(`row ${page * 45 + 1} of`)));
  }
  report("a page of explore", samples);
  report("a search of 100,000 rows", [await timed(shell, "/absent\r", () => shell.text.includes("No match"))]);
  await shell.close();
}

const met = [await measureStart()];
for (const gap of KEY_GAPS_MILLISECONDS) met.push(await measureTyping(gap));
await measureExplore();
process.exitCode = met.every(Boolean) ? 0 : 1;
