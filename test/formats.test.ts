import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { RowScanner } from "../src/formats/csv/scanner.ts";
import { DataFault } from "../src/formats/data-fault.ts";
import { patchJson } from "../src/formats/json/patch.ts";
import { readJson } from "../src/formats/json/read.ts";
import { toJson } from "../src/formats/json/write.ts";
import { MsgpackReader } from "../src/formats/msgpack/read.ts";
import { toMsgpack } from "../src/formats/msgpack/write.ts";
import { readNuon } from "../src/formats/nuon/read.ts";
import { toNuon } from "../src/formats/nuon/write.ts";
import { sameData } from "../src/formats/patch/same-data.ts";
import { patchToml } from "../src/formats/toml/patch.ts";
import { readToml } from "../src/formats/toml/read.ts";
import { toToml } from "../src/formats/toml/write.ts";
import { patchYaml, readYamlFile } from "../src/formats/yaml/patch.ts";
import { DEFAULT_STYLE, toYaml } from "../src/formats/yaml/write.ts";
import { DateTime } from "../src/values/dates/date-time.ts";
import { Float, normalizeInt } from "../src/values/numbers.ts";
import { Rec } from "../src/values/record.ts";
import { Duration, Filesize } from "../src/values/scalars.ts";
import { runShell } from "./support/run-shell.ts";

const settings = { seed: Number(process.env.FUZZ_SEED ?? 7), numRuns: Number(process.env.FUZZ_RUNS ?? 300) };

const PIECES = [
  ..." \n\t\r\0\x1b\"'`\\#:,;|-?![]{}()&*<>=$%@~.01eré😀\u00a0\u2028",
  "true",
  "null",
  "---",
  "word ".repeat(20),
];
const text = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 6 });
const int = fc.oneof(fc.integer({ min: -300, max: 70_000 }), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n).map(normalizeInt));
const float = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => new Float(value));
const date = fc.bigInt(-(10n ** 18n), 10n ** 19n).map((nanos) => new DateTime(nanos, 0));
const binary = fc.uint8Array().map((bytes) => Buffer.from(bytes));
const quantity = fc.oneof(
  int.map((amount) => new Filesize(amount)),
  int.map((amount) => new Duration(amount)),
);
const basics = [text, int, float, fc.boolean()];
const nothing = fc.constant(null);

const recordOf = (key, cell) => fc.array(fc.tuple(key, cell), { maxLength: 4 }).map(Rec.fromEntries);
const nested = (scalars, key = text) =>
  fc.letrec((again) => ({
    value: fc.oneof({ maxDepth: 3 }, fc.oneof(...scalars), again("list"), again("record"), again("table")),
    list: fc.array(again("value"), { maxLength: 4 }),
    record: recordOf(key, again("value")),
    table: fc.array(again("record"), { maxLength: 3 }),
  }));

const holds = (...parts) => fc.assert(fc.property(...parts), settings);
const expectSame = (found, wanted, written, mindsOrder = true) =>
  expect(sameData(found, wanted, mindsOrder), `${toNuon(wanted)} became ${toNuon(found)} in\n${written}`).toBe(true);

describe("values come back as they were written", () => {
  test("NUON", () => {
    const style = fc.record({
      indent: fc.constantFrom(undefined, "", "  "),
      noCommas: fc.boolean(),
      rawStrings: fc.boolean(),
    });
    holds(nested([...basics, nothing, date, binary, quantity]).value, style, (value, options) => {
      const written = toNuon(value, options);
      expectSame(readNuon(written), value, written);
    });
  });

  test("JSON", () => {
    holds(
      nested([...basics, nothing]).value,
      fc.constantFrom(undefined, "  "),
      fc.boolean(),
      (value, indent, strict) => {
        const written = toJson(value, { indent });
        expectSame(readJson(written, strict), value, written);
      },
    );
  });

  test("YAML", () => {
    const style = fc.record({ step: fc.constantFrom(1, 2, 4), compactLists: fc.boolean() });
    holds(nested([...basics, nothing, date, binary, quantity]).value, style, (value, options) => {
      const written = toYaml(value, { ...DEFAULT_STYLE, ...options });
      expectSame(readYamlFile(written), value, written);
    });
  });

  test("TOML", () => {
    holds(nested([...basics, date]).record, (value) => {
      const written = toToml(value);
      expectSame(readToml(written), value, written, false);
    });
  });

  test("MessagePack", () => {
    holds(nested([...basics, nothing, date, binary]).value, (value) => {
      const written = toMsgpack(value);
      expectSame(new MsgpackReader(written).value(), value, written.toString("hex"));
    });
  });

  test("CSV", async () => {
    const tables = fc.sample(fc.array(fc.tuple(text, text), { minLength: 1, maxLength: 5 }), settings);
    const code = `$in | from json | each { each {|row| {a: $row.0, b: $row.1} } | to csv | from csv --no-infer | each { values } } | to json`;
    const { stdout, stderr } = await runShell(["-n", "--stdin", "-c", code], { stdin: JSON.stringify(tables) });
    expect(stderr).toBe("");
    expect(JSON.parse(stdout)).toEqual(tables);
  });
});

describe("a patched file reads as the new value", () => {
  // Few keys and scalars, so that the old and the new value have much in common.
  const scalars = [fc.constantFrom("x", "a b", "two\nlines", "", 1, 2, true)];
  const { record } = nested(scalars, fc.constantFrom("a", "b", "c", "d e"));
  const formats = {
    JSON: [(value) => toJson(value, { indent: "    " }), patchJson, readJson],
    YAML: [(value) => toYaml(value, DEFAULT_STYLE).replace(/: [12]$/gm, "$& # note"), patchYaml, readYamlFile],
    TOML: [(value) => toToml(value).replace(/= [12]$/gm, "$& # note"), patchToml, readToml],
  };
  test.each(Object.keys(formats))("%s", (name) => {
    const [write, patch, read] = formats[name];
    holds(record, record, (before, after) => {
      fc.pre(before.size > 0 && after.size > 0);
      const old = write(before);
      expect(patch(old, read(old))).toBe(old);
      const patched = patch(old, after);
      expectSame(read(patched), after, `${patched}\nfrom\n${old}`, false);
    });
  });
});

describe("bad input", () => {
  const noise = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 14 });
  test.each([
    ["JSON", readJson],
    ["NUON", readNuon],
    ["YAML", readYamlFile],
    ["TOML", readToml],
    ["MessagePack", (source) => new MsgpackReader(Buffer.from(source, "latin1")).value()],
  ])("%s gives a value or a fault", (_, read) => {
    holds(noise, (source) => {
      try {
        read(source);
      } catch (error) {
        expect(error).toBeInstanceOf(DataFault);
      }
    });
  });
});

test("CSV rows do not depend on where the text is cut", () => {
  const dialect = { separator: ",", quote: '"', escape: "\\", comment: "#" };
  const rowsOf = (pieces) => {
    const scanner = Object.assign(new RowScanner(dialect, "", false), { infers: true });
    const rows = [];
    for (const [index, piece] of pieces.entries()) {
      Object.assign(scanner, {
        text: scanner.text.slice(scanner.at) + piece,
        at: 0,
        ended: index === pieces.length - 1,
      });
      try {
        for (let row = scanner.row(); row; row = scanner.row()) rows.push(row);
      } catch (fault) {
        return [...rows, fault.message];
      }
    }
    return rows;
  };
  const piece = fc.string({ unit: fc.constantFrom(...',"\\#\r\n a01.'), maxLength: 5 });
  holds(fc.array(piece, { minLength: 1 }), (pieces) => {
    expect(rowsOf(pieces)).toEqual(rowsOf([pieces.join("")]));
  });
});

test("wide JSON records keep their own keys, whatever came before", () => {
  const shared = Array.from({ length: 47 }, (_, index) => `k${index}`);
  const keys = fc.array(fc.constantFrom("a", "b", "c", "d", "k0"), { maxLength: 5 }).map((own) => [...shared, ...own]);
  holds(fc.array(keys, { maxLength: 6 }), (rows) => {
    const written = `[${rows.map((names) => `{${names.map((name, index) => `"${name}":${index}`)}}`)}]`;
    expect(toJson(readJson(written))).toBe(JSON.stringify(JSON.parse(written)));
  });
});
