// Times each workload as a whole process, in turn with its peers. Nushell, Miller and jq are each used if found.
// Usage: npm run bench -- [WORKLOAD | FILE.nu ...] [--runs N] [--scale N]. `NU` names Nushell's executable.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { basename, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { dataFolder } from "./data.mjs";

const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const GNU_TIME = "/usr/bin/time";

/** The same job in a tool that is made for it. */
const SPECIALISTS = {
  "csv-filter": [
    "mlr",
    "--csv",
    "filter",
    '$qty > 10 && $city != "Oslo"',
    "then",
    "cut",
    "-o",
    "-f",
    "id,city,price",
    "orders.csv",
  ],
  "csv-group": [
    "mlr",
    "--icsv",
    "--ojson",
    "stats1",
    "-a",
    "sum",
    "-f",
    "qty",
    "-g",
    "city",
    "then",
    "sort",
    "-nf",
    "qty_sum",
    "orders.csv",
  ],
  json: ["jq", "-c", "map(select(.ok) | .user.score *= 2 | del(.tags))", "events.json"],
};

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: "string", default: "3" }, scale: { type: "string", default: "1" } },
});
const cwd = dataFolder(Number(options.scale));
const env = { PATH: process.env.PATH, HOME: cwd, LANG: "C.UTF-8", TZ: "UTC" };
const nushell = process.env.NU ?? "nu";
const isInstalled = (program) => spawnSync(program, ["--version"]).status === 0;
const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

function measure(command) {
  const [program, ...args] = existsSync(GNU_TIME) ? [GNU_TIME, "-f", "%M", ...command] : command;
  const began = performance.now();
  const { status, stdout, stderr } = spawnSync(program, args, { cwd, env, maxBuffer: 2 ** 30 });
  const seconds = (performance.now() - began) / 1000;
  if (status !== 0) throw new Error(`${command.join(" ")} failed:\n${stderr}`);
  return { seconds, stdout, megabytes: Number(String(stderr).trim().split("\n").at(-1)) / 1024 };
}

function compare(workload) {
  const script = workload.endsWith(".nu")
    ? resolve(process.env.INIT_CWD ?? "", workload)
    : here(`workloads/${workload}.nu`);
  const commands = [
    [process.execPath, here("../../bin/nerite.js"), "-n", script],
    [nushell, "-n", script],
    SPECIALISTS[workload],
  ];
  const samples = commands.map((command) => (command && isInstalled(command[0]) ? [] : undefined));
  const runs = Number(options.runs) * (workload === "startup" ? 10 : 1);
  for (let run = 0; run < runs; run++) commands.forEach((command, index) => samples[index]?.push(measure(command)));
  const [ours, theirs, specialist] = samples.map(
    (all) =>
      all && {
        seconds: median(all.map(({ seconds }) => seconds)),
        megabytes: median(all.map(({ megabytes }) => megabytes)),
        stdout: all[0].stdout,
      },
  );
  const figures = (result) =>
    result ? [result.seconds.toFixed(3), result.megabytes ? result.megabytes.toFixed(0) : ""] : ["", ""];
  const isWrong = theirs && !ours.stdout.equals(theirs.stdout);
  if (isWrong) process.exitCode = 1;
  const speedUp = theirs ? `${(theirs.seconds / ours.seconds).toFixed(1)}×` : "";
  const other = specialist ? `${commands[2][0]} ${specialist.seconds.toFixed(3)}` : "";
  return [basename(workload, ".nu"), ...figures(ours), ...figures(theirs), isWrong ? "outputs differ" : speedUp, other];
}

const printRow = (cells) => console.log(`| ${cells.join(" | ")} |`);
const all = readdirSync(here("workloads")).map((name) => basename(name, ".nu"));
printRow(["Workload", "Nerite s", "MB", "Nushell s", "MB", "Speed-up", "Specialist s"]);
console.log("|---|--:|--:|--:|--:|--:|---|");
for (const workload of positionals.length > 0 ? positionals : all) printRow(compare(workload));
