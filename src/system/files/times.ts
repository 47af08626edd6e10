import { lstatSync, lutimesSync, statSync, utimesSync } from "node:fs";
import { NANOS_PER_SECOND } from "../../values/dates/date-time.ts";
import { lastError, libc } from "../libc.ts";

/** The system's own clock. Unlike a given time, it may be set on another user's file that we can write. */
export const NOW = "now";

/** Nanoseconds since 1970. Undefined leaves a time as it is. */
type FileTime = bigint | typeof NOW | undefined;

export interface FileTimes {
  readonly atimeNs: FileTime;
  readonly mtimeNs: FileTime;
}

const AT_SYMLINK_NOFOLLOW = 0x100;
const [UTIME_NOW, UTIME_OMIT] = [0x3fffffffn, 0x3ffffffen];

/** Sets the times of an absolute path, to the nanosecond where the C library can be reached; Node rounds them. */
export function setTimes(path: string, { atimeNs, mtimeNs }: FileTimes, followsLink: boolean): void {
  const c = libc();
  if (c) {
    const times = BigInt64Array.from([atimeNs, mtimeNs].flatMap(toTimespec));
    if (c.utimensat(0, path, times, followsLink ? 0 : AT_SYMLINK_NOFOLLOW) !== 0) throw lastError();
    return;
  }
  const { atime, mtime } = (followsLink ? statSync : lstatSync)(path);
  const toDate = (time: FileTime, current: Date) => {
    if (time === undefined) return current;
    return time === NOW ? new Date() : new Date(Number(time / 1_000_000n));
  };
  (followsLink ? utimesSync : lutimesSync)(path, toDate(atimeNs, atime), toDate(mtimeNs, mtime));
}

function toTimespec(time: FileTime): bigint[] {
  if (typeof time !== "bigint") return [0n, time === NOW ? UTIME_NOW : UTIME_OMIT];
  const nanos = ((time % NANOS_PER_SECOND) + NANOS_PER_SECOND) % NANOS_PER_SECOND;
  return [(time - nanos) / NANOS_PER_SECOND, nanos];
}
