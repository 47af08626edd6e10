import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const launcher = join(root, "bin/nerite.js");

export const cleanEnv = (home) => ({ PATH: process.env.PATH, HOME: home, TMPDIR: home, LANG: "C.UTF-8", TZ: "UTC" });

/** Gives `work` a new folder that holds `files`, and removes it afterwards. */
export async function inScratchFolder(files, work) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "nerite-test-")));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Runs the built shell in a scratch folder. */
export function runShell(args, { files = {}, stdin = undefined, env = {}, timeout = 60_000 } = {}) {
  return inScratchFolder(files, (folder) => {
    const stdio = [stdin === undefined ? "ignore" : "pipe", "pipe", "pipe"];
    const options = {
      cwd: folder,
      env: { ...cleanEnv(folder), ...env },
      stdio,
      timeout,
      killSignal: "SIGKILL",
    };
    const child = spawn(process.execPath, [launcher, ...args], options);
    child.stdin?.end(stdin);
    const output = { stdout: "", stderr: "" };
    for (const name of ["stdout", "stderr"]) {
      child[name].setEncoding("utf8").on("data", (text) => {
        output[name] += text;
      });
    }
    return new Promise((done) => child.on("close", (status) => done({ ...output, status })));
  });
}
