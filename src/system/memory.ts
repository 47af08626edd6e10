// V8 aborts the process when its heap is full. This stops the work a little earlier, with a diagnostic.
import { ShellError } from "../diagnostics/shell-error.ts";
import { lazyModule } from "../lazy-module.ts";
import { pace } from "../values/streams/task.ts";

const koffi = lazyModule<typeof import("koffi")>("koffi");
const os = lazyModule<typeof import("node:os")>("node:os");
const v8 = lazyModule<typeof import("node:v8")>("node:v8");
const vm = lazyModule<typeof import("node:vm")>("node:vm");

const MEGABYTE = 2 ** 20;
/** A process that is smaller than this is left alone, and loads nothing for the check. */
const SMALL_PROCESS = 160 * MEGABYTE;
/** V8 gives up when collections keep leaving four fifths of its heap in use. */
const SHARE_OF_HEAP = 0.7;
const SHARE_OF_MACHINE = 0.8;
/** Work goes on only if a collection leaves room, or it would do little but collect. */
const FULLEST_AFTER_COLLECTION = 0.9;

/** Makes running code check the memory. Only a shell that owns its process may go past V8's heap limit. */
export function guardMemory(ownsProcess: boolean): void {
  let chosenLimit: number | undefined;
  let isLifted: boolean | undefined;
  pace.checkMemory = () => {
    chosenLimit ??= heapSizeOption();
    // The peak is cheap to ask for, unlike the present size.
    if (process.resourceUsage().maxRSS * 1024 < Math.min(SMALL_PROCESS, chosenLimit / 2)) return;
    const resident = process.memoryUsage.rss();
    isLifted ??= ownsProcess && liftHeapLimit();
    const heapLimit = isLifted ? chosenLimit : SHARE_OF_HEAP * Math.min(chosenLimit, heapStatistics().heap_size_limit);
    const machineLimit = Math.max(SMALL_PROCESS, SHARE_OF_MACHINE * usableMemory(resident));
    const fullness = () => {
      const { used_heap_size: heap, external_memory: buffers } = heapStatistics();
      return Math.max(heap / heapLimit, (heap + buffers) / machineLimit);
    };
    if (fullness() < 1) return;
    collectGarbage();
    if (fullness() > FULLEST_AFTER_COLLECTION) throw outOfMemory(Math.min(heapLimit, machineLimit));
  };
}

function heapStatistics() {
  return v8().getHeapStatistics();
}

/** The bytes that `--max-old-space-size` allows, where the last one given counts. */
function heapSizeOption(): number {
  const options = [process.env.NODE_OPTIONS, ...process.execArgv].join(" ");
  const megabytes = [...options.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1];
  return Number(megabytes) * MEGABYTE || Infinity;
}

/** What the process has and could still get. Only Linux counts its file cache as free. */
function usableMemory(resident: number): number {
  const inMachine = process.platform === "linux" ? resident + os().freemem() : os().totalmem();
  return Math.min(inMachine, process.constrainedMemory() || Infinity);
}

/**
 * V8 fixes its limit before any script runs: setting the flag later does nothing, and starting Node again would
 * double the start-up time. But near the limit V8 asks a native callback for a new one, passing it a word of our
 * choice. JavaScript cannot run at that point, so the callback is C's `labs`, which returns that word.
 */
function liftHeapLimit(): boolean {
  const beyondAnyMachine = 2 ** 44;
  try {
    const node = koffi().load(null as unknown as string);
    const isolate = node.func("_ZN2v87Isolate10GetCurrentEv", "void *", [])();
    const identity = node.func("dlsym", "void *", ["void *", "str"])(null, "labs");
    if (!isolate || !identity) return false;
    const addCallback = "_ZN2v87Isolate24AddNearHeapLimitCallbackEPFmPvmmES1_";
    node.func(addCallback, "void", ["void *", "void *", "size_t"])(isolate, identity, beyondAnyMachine);
    return true;
  } catch {
    // Native add-ons are missing or forbidden, or this build of Node hides V8's functions.
    return false;
  }
}

let collector = globalThis.gc;

function collectGarbage(): void {
  if (!collector) {
    v8().setFlagsFromString("--expose-gc");
    collector = vm().runInNewContext("gc");
    v8().setFlagsFromString("--no-expose-gc");
  }
  collector?.();
}

function outOfMemory(limit: number): ShellError {
  const help =
    `Values may take about ${Math.round(limit / MEGABYTE)} MiB here. ` +
    "Look for a list or a text that grows without end, or let the data stream instead of collecting it.";
  return new ShellError("nu::shell::out_of_memory", "Out of memory", { help });
}
