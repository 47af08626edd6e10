import type { Eventually } from "../../values/streams/eventually.ts";
import type { Task } from "../../values/streams/task.ts";
import { linkStatusOf } from "../file-status.ts";
import { childPath, searchableEntries, walkTree } from "../glob/walk.ts";

/** The bytes in a tree: of everything in it, or only of its regular files. Links are not followed. */
export function apparentSize(root: string, task: Task, counted: "everything" | "files"): Eventually<number> {
  const sizes = walkTree<string, number>(task, root, (path, descend) => {
    const status = linkStatusOf(path);
    if (status?.isDirectory()) descend(searchableEntries(path).map(({ name }) => childPath(path, name)));
    return counted === "everything" || status?.isFile() ? status?.size : undefined;
  });
  return sizes.fold(0, (total, size) => total + size);
}
