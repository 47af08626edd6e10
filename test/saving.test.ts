import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, linkSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { cleanEnv, inScratchFolder, launcher, runShell } from "./support/run-shell.ts";

const ENDLESS = "1.. | each {|n| if $n == 3 { print ready; sleep 1min }; $n }";

/** Sends a signal once the script has printed something. */
async function interrupt(folder, code, signal) {
  const child = spawn(process.execPath, [launcher, "-n", "-c", code], { cwd: folder, env: cleanEnv(folder) });
  await once(child.stdout, "data");
  child.kill(signal);
  await once(child, "close");
}

test.each(["SIGINT", "SIGTERM", "SIGKILL"])("the old file survives %s", (signal) =>
  inScratchFolder({ "keep.txt": "old" }, async (folder) => {
    await interrupt(folder, `${ENDLESS} | save --force keep.txt`, signal);
    expect(readFileSync(join(folder, "keep.txt"), "utf8")).toBe("old");
    if (signal !== "SIGKILL") expect(readdirSync(folder)).toEqual(["keep.txt"]);
  }),
);

test("one Ctrl-C stops a save to a named pipe that nothing reads", () =>
  inScratchFolder({}, async (folder) => {
    const code = "^mkfifo queue; try { print ready; 'x' | save --force queue } finally { 'done' | save log.txt }";
    await interrupt(folder, code, "SIGINT");
    expect(readFileSync(join(folder, "log.txt"), "utf8")).toBe("done");
  }));

test("a new file holds what had arrived before a kill", () =>
  inScratchFolder({}, async (folder) => {
    await interrupt(folder, `${ENDLESS} | save log.txt`, "SIGKILL");
    expect(readFileSync(join(folder, "log.txt"), "utf8")).toBe("1\n2\n");
  }));

// A limit on file size fails a write half way, as a full disk does, and needs no privileges.
test.each([false, true])("the old file survives running out of room (hard link: %s)", (isLinked) =>
  inScratchFolder({ "keep.txt": "old" }, (folder) => {
    if (isLinked) linkSync(join(folder, "keep.txt"), join(folder, "twin.txt"));
    const command = [process.execPath, launcher, "-n", "-c", "1..100000 | each { $in } | save --force keep.txt"];
    const limited = ["-c", `trap '' XFSZ; ulimit -f 16; exec "$@"`, "sh", ...command];
    const { status, stderr } = spawnSync("sh", limited, { cwd: folder, env: cleanEnv(folder), encoding: "utf8" });
    expect(stderr).toContain("File too large");
    expect(status).toBe(1);
    expect(readFileSync(join(folder, "keep.txt"), "utf8")).toBe("old");
    expect(readdirSync(folder)).toEqual(isLinked ? ["keep.txt", "twin.txt"] : ["keep.txt"]);
  }),
);

test.runIf(existsSync("/dev/full"))("a full device is an error", async () => {
  const { status, stderr } = await runShell(["-n", "-c", "'text' | save --force /dev/full"]);
  expect(stderr).toContain("No storage space");
  expect(status).toBe(1);
});

const archive = (parts) =>
  zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, Buffer.from(xml)])));

test("a workbook gives typed cells, without its title and empty rows", async () => {
  const word = (place, text) => `<c r="${place}" t="inlineStr"><is><t>${text}</t></is></c>`;
  const workbook = archive({
    "xl/workbook.xml": '<workbook><sheets><sheet name="May" r:id="a"/></sheets></workbook>',
    "xl/_rels/workbook.xml.rels": '<Relationships><Relationship Id="a" Target="may.xml"/></Relationships>',
    "xl/sharedStrings.xml": "<sst><si><r><t>te</t></r><r><t>a</t></r></si></sst>",
    "xl/styles.xml": '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
    "xl/may.xml": `<worksheet><row r="1">${word("A1", "Stock")}</row>
      <row r="3">${word("A3", "item")}${word("B3", "qty")}${word("C3", "day")}</row>
      <row r="4"><c t="s"><v>0</v></c><c><v>2</v></c><c s="1"><v>45000</v></c></row>
      <row r="6"><c r="B6" t="e"><v>#N/A</v></c></row></worksheet>`,
  });
  const { stdout } = await runShell(["-n", "-c", "open s.xlsx | to nuon"], { files: { "s.xlsx": workbook } });
  expect(stdout).toBe('{May: [[item, qty, day]; [tea, 2.0, 2023-03-15T00:00:00+00:00], [null, "#N/A", null]]}\n');
});

test("an OpenDocument sheet repeats cells, but not the empty ones at its edge", async () => {
  const sheet = archive({
    "content.xml": `<document><table:table table:name="May"><table:table-row table:number-rows-repeated="2">
      <table:table-cell office:value-type="float" office:value="2" table:number-columns-repeated="2"/>
      <table:table-cell office:value-type="string"><text:p>a<text:s/>b</text:p></table:table-cell>
      <table:table-cell table:number-columns-repeated="16000"/></table:table-row></table:table></document>`,
  });
  const code = "open --raw s.ods | from ods --noheaders --prefer-integers | get May | each { values } | to nuon";
  const { stdout } = await runShell(["-n", "-c", code], { files: { "s.ods": sheet } });
  expect(stdout).toBe('[[2, 2, "a b"], [2, 2, "a b"]]\n');
});

test.each([
  ["SIGHUP", 129],
  ["SIGTERM", 143],
])("%s to the whole group is not caught as the child's failure", (signal, status) =>
  inScratchFolder({ "keep.txt": "old" }, async (folder) => {
    const code = "try { ^sh -c 'echo ready >&2; exec sleep 60' | save --force keep.txt } catch { rm keep.txt }";
    const options = { cwd: folder, env: cleanEnv(folder), detached: true };
    const child = spawn(process.execPath, [launcher, "-n", "-c", code], options);
    await once(child.stderr, "data");
    process.kill(-child.pid, signal);
    expect((await once(child, "close"))[0]).toBe(status);
    expect(readdirSync(folder)).toEqual(["keep.txt"]);
  }),
);
