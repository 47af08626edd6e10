import { type Dirent, readdirSync } from "node:fs";
import { compareStrings } from "../../values/compare.ts";
import { Stream } from "../../values/streams/stream.ts";
import type { Task } from "../../values/streams/task.ts";
import { physicalPath } from "../file-status.ts";

/** Visits a tree depth first and lazily. `visit` names a node's children through `descend`, and may give an item. */
export function walkTree<Node, Item>(
  task: Task,
  root: Node,
  visit: (node: Node, descend: (children: readonly Node[]) => void) => Item | undefined,
): Stream<Item> {
  const pending = [root];
  const descend = (children: readonly Node[]) => {
    for (let index = children.length - 1; index >= 0; index--) pending.push(children[index]);
  };
  return Stream.pull(task, () => pending.pop()).map((node) => visit(node, descend));
}

export function sortedEntries(directory: string): Dirent[] {
  return readdirSync(directory, { withFileTypes: true }).sort((left, right) => compareStrings(left.name, right.name));
}

/** A search passes over what it may not read, as in other shells. */
export function searchableEntries(directory: string): Dirent[] {
  try {
    return sortedEntries(directory);
  } catch {
    return [];
  }
}

/** `join` without its normalising, which is slow. */
export function childPath(directory: string, name: string): string {
  return directory.endsWith("/") ? directory + name : `${directory}/${name}`;
}

/** Whether a link leads back to a directory on the way to it, so that following it would never end. */
export function isLoop(link: string): boolean {
  const target = physicalPath(link);
  for (let end = link.lastIndexOf("/"); end > 0; end = link.lastIndexOf("/", end - 1)) {
    if (physicalPath(link.slice(0, end)) === target) return true;
  }
  return target === "/";
}
