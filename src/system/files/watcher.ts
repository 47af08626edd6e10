// Node's recursive watching names no operation and pairs no renames, so this compares what it saw with what is there.
import { type FSWatcher, type Stats, watch } from "node:fs";
import { dirname } from "node:path";
import { isDirectory, isWithin, linkStatusOf } from "../file-status.ts";
import { childPath, searchableEntries } from "../glob/walk.ts";
import { errorCode } from "../io-error.ts";

export interface Change {
  readonly operation: "Create" | "Write" | "Remove" | "Rename";
  readonly path: string;
  readonly newPath?: string;
}

/** Reports what happens to a file or inside a directory, gathering events that come close together. */
export class Watcher {
  private readonly root: string;
  private readonly isRecursive: boolean;
  private readonly debounce: number;
  /** It does not keep the process alive. */
  private readonly inBackground: boolean;
  private readonly known = new Map<string, Stats>();
  private readonly handles = new Map<string, FSWatcher>();
  /** Paths with an event since the last report, and whether one of those was a change in place. */
  private readonly touched = new Map<string, boolean>();
  private readonly ready: Change[] = [];
  private timer: NodeJS.Timeout | undefined;
  private failure: unknown;
  private isClosed = false;
  private wake: (() => void) | undefined;

  constructor(root: string, isRecursive: boolean, debounceMilliseconds: number, inBackground: boolean) {
    this.inBackground = inBackground;
    this.root = root;
    this.isRecursive = isRecursive;
    this.debounce = debounceMilliseconds;
    try {
      // A file is watched through its directory, since editors save by replacing it.
      if (!isDirectory(root)) this.listenTo(dirname(root));
      this.learn(root, []);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** The next change, or undefined once closed. */
  async next(): Promise<Change | undefined> {
    while (this.ready.length === 0 && !this.isClosed) {
      if (this.failure) throw this.failure;
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
    return this.ready.shift();
  }

  close(): void {
    this.isClosed = true;
    clearTimeout(this.timer);
    for (const handle of this.handles.values()) handle.close();
    this.wake?.();
  }

  /** Notes a path and what is below it, and adds each to `found`. */
  private learn(path: string, found: string[]): void {
    const status = linkStatusOf(path);
    if (!status) return;
    this.known.set(path, status);
    found.push(path);
    if (!status.isDirectory() || (path !== this.root && !this.isRecursive)) return;
    this.listenTo(path);
    for (const { name } of searchableEntries(path)) this.learn(childPath(path, name), found);
  }

  private forget(path: string): void {
    const inside = this.handles.has(path) ? [...this.known.keys()].filter((known) => isWithin(known, path)) : [path];
    for (const gone of inside) {
      this.known.delete(gone);
      this.handles.get(gone)?.close();
      this.handles.delete(gone);
    }
  }

  private listenTo(directory: string): void {
    try {
      const handle = watch(directory, (event, name) => this.note(childPath(directory, name ?? ""), event === "change"));
      handle.on("error", (error) => this.fail(error));
      if (this.inBackground) handle.unref();
      this.handles.set(directory, handle);
    } catch (error) {
      const isPassedOver = directory !== this.root && ["ENOENT", "EACCES"].includes(errorCode(error) ?? "");
      if (!isPassedOver) throw error;
    }
  }

  private note(path: string, isWrite: boolean): void {
    if (!isWithin(path, this.root)) return;
    this.touched.set(path, isWrite || (this.touched.get(path) ?? false));
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      try {
        this.report();
        this.wake?.();
      } catch (error) {
        this.fail(error);
      }
    }, this.debounce);
  }

  private fail(error: unknown): void {
    this.failure = error;
    this.wake?.();
  }

  private report(): void {
    const states = [...this.touched].map(([path, isWrite]) => {
      return { path, isWrite, before: this.known.get(path), now: linkStatusOf(path) };
    });
    this.touched.clear();
    const arrivals = new Map(states.flatMap(({ path, now }) => (now ? [[identityOf(now), path] as const] : [])));
    const renamedTo = new Set<string>();
    for (const { path, before, now } of states) {
      if (!before || now) continue;
      const newPath = arrivals.get(identityOf(before));
      this.ready.push({ operation: newPath ? "Rename" : "Remove", path, newPath });
      this.forget(path);
      if (newPath) renamedTo.add(newPath);
    }
    for (const { path, isWrite, before, now } of states) {
      if (!now) continue;
      const isSame = before !== undefined && identityOf(before) === identityOf(now);
      const found: string[] = [];
      if (isSame) {
        this.known.set(path, now);
      } else {
        this.forget(path);
        this.learn(path, found);
      }
      if (renamedTo.has(path)) continue;
      const wasWritten = before && !now.isDirectory() && (!isSame || (isWrite && hasNewContents(before, now)));
      if (wasWritten) this.ready.push({ operation: "Write", path });
      else for (const created of found) this.ready.push({ operation: "Create", path: created });
    }
  }
}

/** An inode's number alone may be used again at once. */
function identityOf({ dev, ino, birthtimeMs }: Stats): string {
  return `${dev}:${ino}:${birthtimeMs}`;
}

function hasNewContents(before: Stats, now: Stats): boolean {
  return before.mtimeMs !== now.mtimeMs || before.size !== now.size;
}
