import {
  type Call,
  cantConvert,
  defineCommand,
  describeType,
  Filesize,
  genericError,
  incorrectValue,
  isInt,
  optional,
  Rec,
  t,
  toggle,
  typeMismatch,
  type Value,
} from "../../src/kit.ts";
import { systemReason } from "../../src/system/io-error.ts";
import { type Libc, lastError, libc } from "../../src/system/libc.ts";
import { normalizeInt } from "../../src/values/numbers.ts";

interface Resource {
  readonly key: string;
  readonly short: string;
  /** Linux's number for it. */
  readonly id: number;
  readonly unit: "kB" | "seconds" | null;
  /** The `description` cell, which scripts may match on. */
  readonly title: string;
  readonly help: string;
}

const RESOURCES: readonly Resource[] = (
  [
    ["coreSize", "c", 4, "kB", "Maximum size of core files created", "core dumps"],
    ["dataSize", "d", 2, "kB", "Maximum size of a process's data segment", "heap and static data"],
    ["nice", "e", 13, null, "Controls of maximum nice priority", "raising a priority"],
    ["fileSize", "f", 1, "kB", "Maximum size of files created by the shell", "the length of a written file"],
    ["pendingSignals", "i", 11, null, "Maximum number of pending signals", "queued signals"],
    ["lockSize", "l", 8, "kB", "Maximum size that may be locked into memory", "memory that is kept from swapping"],
    ["residentSetSize", "m", 5, "kB", "Maximum resident set size", "memory in use"],
    ["fileDescriptorCount", "n", 7, null, "Maximum number of open file descriptors", "open files"],
    ["queueSize", "q", 12, "kB", "Maximum bytes in POSIX message queues", "message queues"],
    ["realtimePriority", "r", 14, null, "Maximum realtime scheduling priority", "real-time priority"],
    ["stackSize", "s", 3, "kB", "Maximum stack size", "the stack"],
    ["cpuTime", "t", 0, "seconds", "Maximum amount of CPU time in seconds", "processor time"],
    ["processCount", "u", 6, null, "Maximum number of processes available to the current user", "a user's processes"],
    ["virtualMemorySize", "v", 9, "kB", "Maximum amount of virtual memory available to each process", "address space"],
    ["fileLocks", "x", 10, null, "Maximum number of file locks", "locks on files"],
    ["realtimeMaxtime", "y", 15, null, "Maximum contiguous realtime CPU time", "an unbroken real-time run"],
  ] as const
).map(([key, short, id, unit, title, help]) => ({ key, short, id, unit, title, help }));

const UNLIMITED = 2n ** 64n - 1n;
const SIDES = ["soft", "hard"] as const;
type Side = (typeof SIDES)[number];

const resourceFlags = Object.fromEntries(
  RESOURCES.map(({ key, short, help }) => [key, toggle(short, `The limit on ${help}.`)]),
);

export const ulimit = defineCommand({
  name: "ulimit",
  category: "platform",
  summary: "Show or set the limits on what the shell and its programs may use.",
  details: "With no resource chosen, it is the length of a written file. Sizes count in units of 1,024 bytes.",
  keywords: ["limit", "resource", "rlimit"],
  io: ["nothing -> any"],
  takes: "nothing",
  args: { limit: optional(t.any, "A number, a file size, `unlimited`, or the present `soft` or `hard` limit.") },
  flags: {
    soft: toggle("S", "Only the limit that is enforced."),
    hard: toggle("H", "Only the ceiling, up to which the soft limit can be raised."),
    all: toggle("a", "Show every resource."),
    ...resourceFlags,
  },
  effects: "any",
  examples: [
    { about: "See how many files can be open", code: "ulimit --file-descriptor-count" },
    { about: "Turn core dumps off", code: "ulimit -S -c 0; (ulimit -c).0.soft", result: "0" },
  ],
  run(_input, args, call) {
    const c = libc();
    if (!c) {
      throw genericError("Resource limits are out of reach", call.head, "needs 64-bit Linux and the koffi package");
    }
    const { limit, all, soft, hard } = args;
    const flagged = RESOURCES.filter(({ key }) => Reflect.get(args, key) || (all && limit === undefined));
    const resources = flagged.length > 0 ? flagged : RESOURCES.filter(({ short }) => short === "f");
    const sides = soft === hard ? SIDES : SIDES.filter((side) => args[side]);
    if (limit === undefined) return describeLimits(c, resources, sides);
    for (const resource of resources) setLimit(c, resource, sides, limit, call);
    return null;
  },
});

function limitsOf(c: Libc, { id }: Resource): Record<Side, bigint> {
  const pair = new BigUint64Array(2);
  c.getrlimit(id, pair);
  return { soft: pair[0], hard: pair[1] };
}

function scaleOf({ unit }: Resource): bigint {
  return unit === "kB" ? 1024n : 1n;
}

function describeLimits(c: Libc, resources: readonly Resource[], sides: readonly Side[]): Rec[] {
  const noteOf = ({ unit, short }: Resource) => ` (${unit ? `${unit}, ` : ""}-${short})`;
  const longest = (texts: string[]) => Math.max(...texts.map((text) => text.length));
  const width = longest(resources.map(({ title }) => title)) + longest(resources.map(noteOf));
  return resources.map((resource) => {
    const limits = limitsOf(c, resource);
    const row = Rec.of({ description: resource.title + noteOf(resource).padStart(width - resource.title.length) });
    for (const side of sides) {
      row.set(side, limits[side] === UNLIMITED ? "unlimited" : normalizeInt(limits[side] / scaleOf(resource)));
    }
    return row;
  });
}

function setLimit(c: Libc, resource: Resource, sides: readonly Side[], limit: Value, call: Call<"limit">): void {
  const limits = limitsOf(c, resource);
  const amount = readLimit(limit, resource, limits, call);
  for (const side of sides) limits[side] = amount;
  const mustLowerSoft = limits.soft > limits.hard;
  if (mustLowerSoft) limits.soft = limits.hard;
  if (c.setrlimit(resource.id, BigUint64Array.of(limits.soft, limits.hard)) === 0) return;
  throw genericError("Cannot set the limit", call.spans.limit, systemReason(lastError()));
}

function readLimit(limit: Value, resource: Resource, current: Record<Side, bigint>, call: Call<"limit">): bigint {
  const span = call.spans.limit;
  if (limit === "unlimited") return UNLIMITED;
  if (limit === "soft" || limit === "hard") return current[limit];
  if (typeof limit === "string") throw incorrectValue("the only words allowed are unlimited, soft and hard", span);
  const isSize = limit instanceof Filesize;
  if (isSize && resource.unit !== "kB") throw typeMismatch(`the limit on ${resource.help} is not a size`, span);
  if (!isSize && !isInt(limit)) {
    throw typeMismatch(`expected int, filesize or string, but got ${describeType(limit)}`, span);
  }
  const amount = isSize ? BigInt(limit.bytes) : BigInt(limit) * scaleOf(resource);
  if (amount < 0n) throw cantConvert("a negative number", "a limit", span);
  return amount > UNLIMITED ? UNLIMITED : amount;
}
