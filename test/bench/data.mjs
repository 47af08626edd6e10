// The seeded input files that the workloads read.
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const CITIES = ["Oslo", "Lima", "Pune", "Kyōto", "São Paulo", "Accra", "Perth", "Graz", "Tunis", "Quito"];
const WORDS = "amber brook cedar delta ember fjord grove heath inlet jetty knoll larch marsh north oasis".split(" ");
const CUSTOMERS = 20_000;

let seed = 20261221;

function random(limit) {
  seed = (seed * 48271) % 2147483647;
  return seed % limit;
}

const pick = (items) => items[random(items.length)];
const times = (count, make) => Array.from({ length: Math.round(count) }, (_, index) => make(index));

function order(id) {
  const cells = [id, random(CUSTOMERS), pick(CITIES), 1 + random(20), (1 + random(9999) / 100).toFixed(2)];
  return [...cells, random(10) === 0 ? `"${pick(WORDS)}, ${pick(WORDS)}"` : pick(WORDS)].join(",");
}

function event(id) {
  const head = { id, kind: pick(WORDS), ok: random(5) > 0 };
  const user = { name: `${pick(WORDS)}_${random(5000)}`, score: random(1000) + 0.5 };
  return { ...head, user, tags: [pick(WORDS), pick(WORDS)] };
}

function request() {
  const clock = [24, 60, 60].map((limit) => String(random(limit)).padStart(2, "0")).join(":");
  const target = `${pick(["GET", "GET", "POST", "PUT"])} /${pick(WORDS)}/${random(500)}`;
  return `${clock} ${target} ${pick([200, 200, 200, 301, 404, 500])} ${random(90_000)}`;
}

/** The folder that holds the files at some scale. They are written on first use. */
export function dataFolder(scale) {
  const folder = join(tmpdir(), `nerite-bench-${scale}`);
  if (existsSync(join(folder, "access.log"))) return folder;
  const write = (name, lines) => writeFileSync(join(folder, name), `${lines.join("\n")}\n`);
  mkdirSync(folder, { recursive: true });
  write("orders.csv", ["id,customer,city,qty,price,note", ...times(500_000 * scale, order)]);
  write("customers.csv", [
    "customer,name,tier",
    ...times(CUSTOMERS, (id) => `${id},${pick(WORDS)}_${id},${random(4)}`),
  ]);
  write("events.json", [JSON.stringify(times(150_000 * scale, event))]);
  write("access.log", times(400_000 * scale, request));
  return folder;
}
