import { appendFileSync, closeSync, fstatSync, mkdirSync, openSync, readSync, statSync, truncateSync } from "node:fs";
import { dirname } from "node:path";
import type { History, HistoryEntry } from "./history.ts";

/** docs/interactive.md describes the format. A later version may add fields, but never change these. */
const FORMAT_VERSION = 1;
const LINE_FEED = 0x0a;
const LINES_PER_TURN = 1000;

/** An append-only JSON Lines file that several shells share. Its lines are parsed newest first, as they are needed. */
export class HistoryFile implements History {
  /** Undefined keeps the history in memory alone. */
  readonly path: string | undefined;
  private readonly capacity: number;
  private readonly session: number;
  /** What the file held when it was first read, less what is in `older`. */
  private unparsed: Buffer = Buffer.alloc(0);
  /** Newest first. */
  private older: HistoryEntry[] = [];
  /** What came later, oldest first. */
  private newer: HistoryEntry[] = [];
  /** The entry that is running. It is written when it ends, with its status. */
  private running: HistoryEntry | undefined;
  private parser: NodeJS.Timeout | undefined;
  private readUpTo: { inode: number; offset: number } | undefined;

  constructor(path: string | undefined, capacity: number, session: number) {
    this.path = path;
    this.capacity = capacity;
    this.session = session;
  }

  at(age: number): HistoryEntry | undefined {
    if (age >= this.capacity) return undefined;
    if (age < this.newer.length) return this.newer[this.newer.length - 1 - age];
    const index = age - this.newer.length;
    if (index >= this.older.length) this.parseOlder(index + 1);
    return this.older[index];
  }

  /** Parses the rest between other work, so that no key has to wait for it. */
  parseInBackground(): void {
    clearTimeout(this.parser);
    this.parser = setTimeout(() => {
      if (this.at(this.newer.length + this.older.length + LINES_PER_TURN)) this.parseInBackground();
    }).unref();
  }

  /** Reads what is new in the file. When `isolated`, what other shells have run since the first read is left out. */
  refresh(isolated = false): void {
    if (this.path === undefined) return;
    const stats = statSync(this.path, { throwIfNoEntry: false });
    if (!stats?.isFile()) return;
    const known = this.readUpTo;
    const offset = known?.inode === stats.ino && known.offset <= stats.size ? known.offset : undefined;
    const bytes = readStretch(this.path, offset ?? 0, stats.size);
    if (offset === undefined) {
      this.unparsed = bytes;
      this.older = [];
      this.newer = this.running ? [this.running] : [];
      this.readUpTo = { inode: stats.ino, offset: bytes.length };
      return;
    }
    // A line without its end may still be on its way.
    const whole = bytes.subarray(0, bytes.lastIndexOf(LINE_FEED) + 1);
    this.readUpTo = { inode: stats.ino, offset: offset + whole.length };
    for (const entry of whole.toString().split("\n").map(parseLine)) {
      if (!entry || entry.session === this.session) continue;
      if (!isolated || entry.session === undefined) this.newer.push(entry);
    }
  }

  begin(entry: HistoryEntry): void {
    this.running = entry;
    this.newer.push(entry);
  }

  /** Writes the running entry. It has no status if the shell is ending under it. */
  finish(outcome: Pick<HistoryEntry, "status" | "duration_ms"> = {}): void {
    const entry = this.running;
    this.running = undefined;
    if (entry) this.append([Object.assign(entry, outcome)]);
  }

  /** One write to a file opened for appending, so that the lines of several shells never mix. */
  append(entries: readonly HistoryEntry[]): void {
    if (this.path === undefined) return;
    mkdirSync(dirname(this.path), { recursive: true, mode: 0o700 });
    const fd = openSync(this.path, "a", 0o600);
    try {
      const { size } = fstatSync(fd);
      const isTorn = size > 0 && readStretch(this.path, size - 1, size)[0] !== LINE_FEED;
      const lines = entries.map((entry) => `${JSON.stringify({ v: FORMAT_VERSION, ...entry })}\n`);
      appendFileSync(fd, (isTorn ? "\n" : "") + lines.join(""));
    } finally {
      closeSync(fd);
    }
  }

  clear(): void {
    if (this.path && statSync(this.path, { throwIfNoEntry: false })?.isFile()) truncateSync(this.path);
    this.unparsed = Buffer.alloc(0);
    this.older = [];
    this.newer = [];
    this.running = undefined;
    this.readUpTo = undefined;
  }

  private parseOlder(wanted: number): void {
    const { unparsed, older } = this;
    let end = unparsed.length;
    while (older.length < wanted && end > 0) {
      const start = unparsed.lastIndexOf(LINE_FEED, end - 1);
      const entry = parseLine(unparsed.toString("utf8", start + 1, end));
      if (entry) older.push(entry);
      end = start;
    }
    this.unparsed = end > 0 ? unparsed.subarray(0, end) : Buffer.alloc(0);
  }
}

/** Undefined for a line that is torn, or is no entry. */
function parseLine(line: string): HistoryEntry | undefined {
  try {
    const entry = line === "" ? undefined : JSON.parse(line.trim());
    return typeof entry?.command === "string" ? entry : undefined;
  } catch {
    return undefined;
  }
}

function readStretch(path: string, start: number, end: number): Buffer {
  const fd = openSync(path, "r");
  try {
    const bytes = Buffer.allocUnsafe(end - start);
    return bytes.subarray(0, readSync(fd, bytes, 0, bytes.length, start));
  } finally {
    closeSync(fd);
  }
}
