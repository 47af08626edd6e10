import { lstatSync, realpathSync, type Stats, statSync } from "node:fs";

/** What a path leads to, or undefined if it leads nowhere that can be seen. */
export function statusOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Like `statusOf`, but of a symbolic link itself. */
export function linkStatusOf(path: string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function isDirectory(path: string): boolean {
  return statusOf(path)?.isDirectory() ?? false;
}

export function isSameFile(left: Stats | undefined, right: Stats | undefined): boolean {
  return left !== undefined && left.ino === right?.ino && left.dev === right.dev;
}

/** The path with its links resolved, or as it is if it does not exist. */
export function physicalPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

/** Whether an absolute path is a directory or lies below it, going by the text alone. */
export function isWithin(path: string, directory: string): boolean {
  return path === directory || path.startsWith(directory.endsWith("/") ? directory : `${directory}/`);
}
