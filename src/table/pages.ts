import { ShellError } from "../diagnostics/shell-error.ts";
import { Rec } from "../values/record.ts";
import { after, type Eventually } from "../values/streams/eventually.ts";
import type { ListStream } from "../values/streams/pipe-data.ts";
import type { Stream } from "../values/streams/stream.ts";
import type { List, Value } from "../values/value.ts";
import { ELLIPSIS } from "./fit.ts";
import type { TableSettings } from "./table-settings.ts";

const STALLED = Symbol("stalled");

/**
 * Gathers rows into pages, each drawn as a table of its own. A page ends when it is full, when a row arrives after
 * its time is up, or when the stream has been silent for that long, so that no row waits on a later one for ever.
 */
export function inPages(rows: ListStream, { pageSize, pageMilliseconds }: TableSettings): Stream<List> {
  let pending: Promise<Value | undefined> | undefined;
  let hasEnded = false;

  const fill = (page: Value[], deadline: number): Eventually<List | undefined> => {
    while (!hasEnded) {
      const row = pending ?? rows.next();
      if (row instanceof Promise) return fillSlowly(page, deadline, row);
      if (row === undefined) hasEnded = true;
      else if (page.push(row) >= pageSize) break;
    }
    return page.length > 0 ? page : undefined;
  };

  const fillSlowly = async (page: Value[], deadline: number, next: Promise<Value | undefined>) => {
    pending = next;
    const row = await (page.length > 0 ? unlessStalled(next, pageMilliseconds) : next);
    if (row === STALLED) return page;
    pending = undefined;
    if (row === undefined) hasEnded = true;
    else if (page.push(row) >= pageSize || Date.now() >= deadline) return page;
    return fill(page, deadline);
  };

  // What a program wrote before it failed is shown first, as `^diff a b | lines` needs.
  let failure: ShellError | undefined;
  const beforeFailure = (page: Value[], error: unknown): List => {
    const isExitStatus = error instanceof ShellError && error.code === "nu::shell::non_zero_exit_code";
    if (!isExitStatus || page.length === 0) throw error;
    failure = error;
    return page;
  };

  return rows.reshape(() => {
    if (failure) throw failure;
    const page: Value[] = [];
    try {
      const filled = fill(page, Date.now() + pageMilliseconds);
      return filled instanceof Promise ? filled.catch((error) => beforeFailure(page, error)) : filled;
    } catch (error) {
      return beforeFailure(page, error);
    }
  });
}

function unlessStalled<T>(next: Promise<T>, milliseconds: number): Promise<T | typeof STALLED> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, Math.min(milliseconds, 2 ** 31 - 1), STALLED);
    next.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** The first and last `count` rows, with a row of dots between them. Only those are held. */
export function abbreviateRows(rows: ListStream, count: number): Eventually<List> {
  const head: Value[] = [];
  const ring: Value[] = [];
  let later = 0;
  const keep = (row: Value) => {
    if (head.length < count) head.push(row);
    else ring[later++ % count] = row;
  };
  return after(rows.forEach(keep), () => {
    if (later < count) return [...head, ...ring];
    const tail = [...ring.slice(later % count), ...ring.slice(0, later % count)];
    const isTable = [...head, ...tail].every((row) => row instanceof Rec);
    return [...head, isTable ? (head[0] as Rec).mapCells(() => ELLIPSIS) : ELLIPSIS, ...tail];
  });
}

export function abbreviateRecord(record: Rec, count: number): Rec {
  if (count === 0 || record.size <= 2 * count + 1) return record;
  const fields = record.entries();
  return Rec.fromEntries([...fields.slice(0, count), [ELLIPSIS, ELLIPSIS], ...fields.slice(-count)]);
}
