import { existsSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { describe, expect, test } from "vitest";
import { runShell } from "./support/run-shell.ts";

const run = (code, options = {}) => runShell(["-n", "-c", code], options);
/** `NERITE_PIPELINES=10000` makes it a soak test. */
const rounds = Math.ceil(Number(process.env.NERITE_PIPELINES ?? 160) / 8);
const timeout = 30_000 + rounds * 1000;
const hasSecondDevice = existsSync("/dev/shm") && statSync("/dev/shm").dev !== statSync(tmpdir()).dev;

describe.concurrent("processes", () => {
  test("pipelines leak no descriptors or processes, however they end", { timeout }, async () => {
    const { stdout, stderr } = await run(
      `
      def round [] {
        ^echo a | ^cat | ignore
        'text' | ^cat | lines | length
        ^yes | lines | first
        ^sh -c 'echo a >&2' | complete
        ^true o+e> /dev/null
        try { ^false | lines | length }
        try { ^echo a | each { 1 / 0 } }
        try { ^echo a | no-such-program }
      }
      def held [] { [(ps | where ppid == $nu.pid | length) (ls /proc/self/fd | length)] }
      round; let before = held
      for _ in 1..${rounds} { round }
      [$before (held)] | to json`,
      { timeout },
    );
    const [before, after] = JSON.parse(stdout);
    expect(after, stderr).toEqual([0, before[1]]);
  });

  test("a signal runs finally and leaves neither child nor grandchild", async () => {
    const { stdout, status } = await run(`
      try { ^sh -c $'sleep 60 & echo $$ $!; kill -TERM ($nu.pid); wait' } finally { ^echo cleaned }`);
    const [pids, cleaned] = stdout.trim().split("\n");
    expect([cleaned, status]).toEqual(["cleaned", 143]);
    const living = await run(`ps | where pid in [${pids}] and status != Zombie | length`);
    expect(living.stdout).toBe("0\n");
  });

  test("externals work without native add-ons", async () => {
    const code = `
      print ('a' | ^cat | ^tr a b) (^sh -c 'echo c; echo d >&2' o+e>| lines | str join) (^seq 30000 | lines | length)
      exec sh -c 'exit 6'`;
    const { stdout, stderr, status } = await run(code, { env: { NODE_OPTIONS: "--no-addons" } });
    expect([stdout, status], stderr).toEqual(["b\ncd\n30000\n", 6]);
  });

  test("externals and questions read the shell's own stdin", async () => {
    const { stdout } = await run("touch a b; rm -i a b; print (ls).name.0; ^cat", { stdin: "y\nn\nrest" });
    expect(stdout).toBe("b\nrest");
  });

  test.runIf(hasSecondDevice)("mv carries a tree to another device whole, or leaves it", async () => {
    const { stdout, stderr } = await run(`
      let far = mktemp -d -p /dev/shm
      try {
        mkdir tree/in other; 'data' | save tree/in/f; ^ln -s in/f tree/link; touch -t 2001-01-01 tree/in/f other/mine
        mkdir $'($far)/other/taken'
        mv tree $far
        try { mv other $far }
        let moved = ls $'($far)/tree/in/f' | first
        [(open $'($far)/tree/link') ($moved.modified == 2001-01-01) (ls **/*).name (ls -as $far).name] | to json
      } finally { rm -r $far }`);
    expect(JSON.parse(stdout), stderr).toEqual(["data", true, ["other", "other/mine"], ["other", "tree"]]);
  });
});
