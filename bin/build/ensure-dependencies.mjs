// A fresh clone has no packages, and a global install from git runs `prepare` without the development ones.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url));

if (!existsSync(`${root}node_modules/esbuild`)) {
  const args = [
    "ci",
    "--ignore-scripts",
    "--global=false",
    "--prefix",
    ".",
    "--include=dev",
    "--no-audit",
    "--no-fund",
  ];
  execFileSync("npm", args, { cwd: root, stdio: ["ignore", process.stderr, process.stderr] });
}
