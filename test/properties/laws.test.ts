import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createShell } from "../../dist/index.js";

const shell = createShell({ sandbox: true });
const holds = (numRuns, ...parts) => fc.assert(fc.asyncProperty(...parts), { seed: 9, numRuns });

describe("upsert", () => {
  const key = fc.constantFrom("a", "b", "c d", "");
  const { value, record } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(1, "x", null),
      tie("record"),
      fc.array(tie("value"), { maxLength: 3 }),
    ),
    record: fc.dictionary(key, tie("value"), { maxKeys: 3, noNullPrototype: true }),
  }));

  /** Follows the choices into the data, and on through new keys where there is none. */
  function pathInto(data, [[name, position], ...others]) {
    const member = Array.isArray(data) ? position % (data.length + 1) : name;
    const inner = data?.[member];
    const goesOn = inner === undefined ? typeof member === "string" : typeof inner === "object" && inner !== null;
    return goesOn && others.length > 0 ? [member, ...pathInto(inner, others)] : [member];
  }

  function withSet(data, [member, ...others], added) {
    const copy = Array.isArray(data) ? [...data] : { ...data };
    copy[member] = others.length > 0 ? withSet(data?.[member], others, added) : added;
    return copy;
  }

  const choices = fc.array(fc.tuple(key, fc.nat(3)), { minLength: 1, maxLength: 4 });

  test.each([
    ["in a pipeline", (path) => `let after = $before | upsert ${path} $given.added`],
    ["on a mut", (path) => `mut after = $before; $after = $after | upsert ${path} $given.added`],
    ["as an assignment", (path) => `mut after: any = $before; $after.${path} = $given.added`],
  ])("%s sets one cell, which get returns, and leaves the original alone", (_, change) =>
    holds(200, record, choices, value, async (data, chosen, added) => {
      const members = pathInto(data, chosen);
      const path = members.map((member) => JSON.stringify(member)).join(".");
      const code = `let given = $in; let before = $given.data; ${change(path)}; [$before $after ($after | get ${path})]`;
      expect(await shell.run(code, { input: { data, added } })).toEqual([data, withSet(data, members, added), added]);
    }),
  );
});

test("interleave loses nothing, and keeps the order of each source", () => {
  const source = fc.record({ count: fc.oneof(fc.nat(5), fc.nat(3000)), waitsAt: fc.nat(8) });
  return holds(30, fc.array(source, { minLength: 1, maxLength: 4 }), async (sources) => {
    const closures = sources.map(
      ({ count, waitsAt }, id) => `{ 0..<${count} | each {|n| if $n == ${waitsAt} { sleep 1ms }; [${id} $n] } }`,
    );
    const items = await shell.run(`interleave ${closures.join(" ")}`);
    const received = sources.map((_, id) => items.filter(([from]) => from === id).map(([, n]) => n));
    expect(received).toEqual(sources.map(({ count }) => [...Array(count).keys()]));
  });
});

describe("int arithmetic agrees with BigInt, or overflows", () => {
  const edge = fc.constantFrom(0n, 2n ** 26n, 2n ** 31n, 3037000499n, 2n ** 53n, 2n ** 62n, 2n ** 63n);
  const nearEdge = fc
    .tuple(edge, fc.constantFrom(1n, -1n), fc.bigInt(-3n, 3n))
    .map(([at, sign, off]) => at * sign + off);
  const int = fc.oneof(nearEdge, nearEdge, fc.bigInt(-(2n ** 63n), 2n ** 63n)).map((n) => BigInt.asIntN(64, n));
  const modulo = (a, b) => ((a % b) + b) % b;
  const operators = {
    "+": [int, (a, b) => a + b],
    "-": [int, (a, b) => a - b],
    "*": [int, (a, b) => a * b],
    "//": [int.filter((b) => b !== 0n), (a, b) => (a - modulo(a, b)) / b],
    mod: [int.filter((b) => b !== 0n && b !== -1n), modulo],
    "**": [fc.bigInt(0n, 65n), (a, b) => a ** b],
    "bit-and": [int, (a, b) => a & b],
    "bit-or": [int, (a, b) => a | b],
    "bit-xor": [int, (a, b) => a ^ b],
  };

  test.each(Object.keys(operators))("%s", (operator) => {
    const [right, exact] = operators[operator];
    const code = `each {|p| try { $p.0 ${operator} $p.1 | into string } catch { $in.details.code } }`;
    return holds(20, fc.array(fc.tuple(int, right), { minLength: 50, maxLength: 50 }), async (pairs) => {
      const results = pairs.map(([a, b]) => exact(a, b));
      const expected = results.map((n) => (BigInt.asIntN(64, n) === n ? String(n) : "nu::shell::operator_overflow"));
      expect(await shell.run(code, { input: pairs })).toEqual(expected);
    });
  });
});
