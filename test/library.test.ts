import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { PassThrough, Readable } from "node:stream";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { createShell, Duration, defineCommand, Filesize, nu, ShellError, t } from "../dist/index.js";
import { inScratchFolder, root, runShell } from "./support/run-shell.ts";

const failure = (pending) =>
  pending.then(
    () => expect.unreachable(),
    (error) => error,
  );

function recorder() {
  const chunks = [];
  return { write: (chunk) => void chunks.push(Buffer.from(chunk)), text: () => Buffer.concat(chunks).toString() };
}

function isAlive(pid) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

describe("nu", () => {
  test("passes interpolated values as values", async () => {
    const hostile = '"); exit 3; ("';
    expect(await nu`${[{ n: 1 }, { n: 5 }]} | where n > ${2}`).toEqual([{ n: 5 }]);
    expect(await nu`^printf %s ${hostile}`).toBe(hostile);
    expect(await nu`$"<${hostile}>"`).toBe(`<${hostile}>`);
    expect(await nu`'a1' =~ '\d'`).toBe(true);
  });

  test("refuses a value inside plain quotes", async () => {
    expect((await failure(nu`"hello ${"you"}"`)).message).toContain("inside quotes");
  });

  test("streams, and stops the child when the loop ends", async () => {
    let pid = 0;
    for await (const line of nu`^sh -c 'echo $$; exec sleep 60' | lines`) {
      pid = Number(line);
      break;
    }
    expect(pid).toBeGreaterThan(0);
    await expect.poll(() => isAlive(pid), { timeout: 20_000 }).toBe(false);
  });
});

describe("values", () => {
  test("come out as plain JavaScript", async () => {
    const values = await nu`[9007199254740993 1.5 2031-04-05 0x[01] 2sec 1kb 1..3 null]`;
    expect(values).toEqual([
      9007199254740993n,
      1.5,
      new Date("2031-04-05"),
      Uint8Array.of(1),
      new Duration(2e9),
      new Filesize(1000),
      [1, 2, 3],
      null,
    ]);
  });

  test("go in with their types", async () => {
    const values = [
      1,
      1.5,
      2n ** 60n,
      new Date(0),
      Uint8Array.of(1),
      new Duration(1),
      new Filesize(1),
      new Map([["a", 1]]),
      undefined,
    ];
    const names = "int float int datetime binary duration filesize record<a: int> nothing";
    expect(await nu`${values} | each --keep-empty { describe } | str join ' '`).toBe(names);
  });

  test("keep a __proto__ key as data", async () => {
    const record = await nu`{__proto__: {polluted: true}}`;
    expect(Object.keys(record)).toEqual(["__proto__"]);
    expect(record.polluted).toBeUndefined();
  });

  test("are refused when they contain themselves", async () => {
    const circle = [];
    circle.push(circle);
    expect((await failure(nu`${circle}`)).code).toBe("nu::shell::cant_convert");
  });
});

describe("a shell", () => {
  test("keeps its state, apart from the host and from other shells", async () => {
    const [shell, other, cwd] = [createShell(), createShell(), process.cwd()];
    await shell.run("def twice [] { $in * 2 }; mut n = 1; $env.MINE = 'a'; cd /");
    await shell.run("$n += 1");
    expect(await shell.run("[($in | twice) $n $env.MINE $env.PWD]", { input: 4 })).toEqual([8, 2, "a", "/"]);
    expect(await other.run("$env.MINE?")).toBe(null);
    expect([process.cwd(), process.env.MINE]).toEqual([cwd, undefined]);
  });

  test("takes iterables and Node streams as input", async () => {
    const shell = createShell();
    async function* count() {
      for (let n = 1; ; n++) yield n;
    }
    expect(await shell.run("first 2", { input: count() })).toEqual([1, 2]);
    expect(await shell.run("lines", { input: new PassThrough().end("a\nb\n") })).toEqual(["a", "b"]);
    expect(await shell.run("get n", { input: Readable.from([{ n: 1 }]) })).toEqual([1]);
  });

  test("writes to the given streams, and leaves no signal handler", async () => {
    const [stdout, stderr] = [recorder(), recorder()];
    await createShell({ stdout, stderr }).run("print a; ^sh -c 'echo b; echo c >&2'; null");
    expect([stdout.text(), stderr.text()]).toEqual(["a\nb\n", "c\n"]);
    await expect.poll(() => process.listenerCount("SIGCHLD"), { timeout: 20_000 }).toBe(0);
  });

  test("rejects with a chain of errors", async () => {
    const error = await failure(createShell().run("try { 1 / 0 } catch { error make outer }"));
    expect(error).toBeInstanceOf(ShellError);
    expect([error.message, error.cause.code]).toEqual(["outer", "nu::shell::division_by_zero"]);
    expect(error.cause.labels[0].location).toEqual({ file: "source", line: 1, column: 9, source: "/" });
    expect(error.render()).toContain("× Division by zero.");
  });

  test("survives exit and an abort", async () => {
    const shell = createShell();
    expect(await shell.run("exit")).toBe(null);
    expect((await failure(shell.run("exit 3"))).exitCode).toBe(3);
    expect((await failure(shell.run("loop { try { } }", { signal: AbortSignal.timeout(20) }))).name).toBe(
      "TimeoutError",
    );
    expect(await shell.run("1")).toBe(1);
  });
});

describe("a sandbox", () => {
  test.each([
    "open a.txt",
    "^ls",
    "ls",
    "1 o> a.txt",
    "use a.nu",
    "source a.nu",
    "use a.mjs",
    "%open a.txt",
    "$env.PATH",
    "cd /",
  ])("refuses %s", (code) =>
    inScratchFolder({ "a.txt": "x", "a.nu": "", "a.mjs": "" }, async (cwd) => {
      expect(await failure(createShell({ cwd, sandbox: true }).run(code))).toBeInstanceOf(ShellError);
    }),
  );

  test("has pure commands and the host's", async () => {
    const commands = [{ name: "answer", run: () => [40, 2] }];
    expect(await createShell({ sandbox: true, commands }).run("answer | math sum")).toBe(42);
  });
});

describe("defineCommand", () => {
  const repeat = defineCommand({
    name: "text repeat",
    summary: "Say it again.",
    input: t.string,
    args: { times: t.int, endings: { type: t.string, rest: true } },
    flags: { upperCase: { short: "u" } },
    run: async (text, { times, endings, upperCase }) =>
      (upperCase ? text.toUpperCase() : text).repeat(times) + endings.join(""),
  });
  const naturals = defineCommand({
    name: "naturals",
    args: { change: t.closure },
    async *run(_input, { change }) {
      for (let n = 1; ; n++) yield await change(n);
    },
  });
  const cause = new RangeError("too far");
  const broken = defineCommand({ name: "broken", run: () => Promise.reject(cause) });
  const shell = createShell({ commands: [repeat, naturals, broken] });

  test("is called, checked and documented like a built-in", async () => {
    expect(await shell.run("'a' | text repeat 2 ! ? --upper-case")).toBe("AA!?");
    expect((await failure(shell.run("'a' | text repeat x"))).code).toBe("nu::parser::parse_mismatch");
    expect((await failure(shell.run("1 | text repeat 2"))).code).toBe("nu::parser::input_type_mismatch");
    expect(await shell.run("help text repeat")).toContain("Say it again.");
  });

  test("may be a generator, and call closures", async () => {
    expect(await shell.run("naturals { $in * 10 } | first 2")).toEqual([10, 20]);
  });

  test("turns what it throws into a diagnostic at the call", async () => {
    const error = await failure(shell.run("1; broken"));
    expect([error.message, error.labels[0].location.source, error.cause]).toEqual(["too far", "broken", cause]);
    expect(await shell.run("try { broken } catch { $in.msg }")).toBe("too far");
  });
});

test("jobs last from run to run, and do not keep the process alive", () =>
  inScratchFolder({ "keep.txt": "old" }, (folder) => {
    const jobs = [
      "loop {}",
      "1.. | each { $in } | length",
      "^sleep 600",
      "^sleep 600 | lines | length",
      "1.. | each { into string } | to text | ^sleep 600",
      "watch . | length",
      "1.. | each { sleep 1hr } | save --force keep.txt",
      "job recv | job send 0",
    ];
    const program = `
      import { createShell } from ${JSON.stringify(pathToFileURL(join(root, "dist/index.js")))};
      const shell = createShell();
      for (const code of ${JSON.stringify(jobs)}) await shell.run("job spawn {" + code + "}");
      console.log(await shell.run("sleep 100ms; job list | length | job send ${jobs.length}; job recv"));`;
    const options = { cwd: folder, encoding: "utf8", timeout: 30_000 };
    expect(execFileSync(process.execPath, ["--input-type=module", "-e", program], options)).toBe(`${jobs.length}\n`);
    expect(readdirSync(folder)).toEqual(["keep.txt"]);
  }));

describe("use of a JavaScript module", () => {
  const files = {
    "tools.mjs": `console.error("loaded"); await 0;
      export const half = { name: "half", args: { n: "number" }, output: "float", run: (_, { n }) => n / 2 };`,
    "main.nu": "use ./tools.mjs *; use tools.mjs; use tools.mjs half; [(half 4) (tools half 3)] | to nuon",
  };

  test("imports its commands", async () => {
    expect(await runShell(["main.nu"], { files })).toEqual({ stdout: "[2.0, 1.5]\n", stderr: "loaded\n", status: 0 });
  });

  test("does not load it only to check or highlight", async () => {
    expect(await runShell(["--check", "main.nu"], { files })).toEqual({ stdout: "", stderr: "", status: 0 });
    const code = "open main.nu | nu-highlight | ignore; nu-check main.nu";
    expect(await runShell(["-c", code], { files })).toEqual({ stdout: "true\n", stderr: "", status: 0 });
  });

  test("reports a module that fails to load", () =>
    inScratchFolder({ "bad.mjs": "throw new Error('no config')" }, async (folder) => {
      const { stderr, status } = await runShell(["-c", `use ${join(folder, "bad.mjs")}`]);
      expect([status, stderr.includes("no config"), stderr.includes("    at ")]).toEqual([1, true, false]);
    }));
});
