// Paths as plain text. `node:path` would also resolve `..` and tidy separators, which these commands must not do.

interface Component {
  readonly name: string;
  readonly start: number;
  readonly end: number;
}

/** The root, a leading `.`, and each name. Other dots and repeated slashes count for nothing. */
export function componentsOf(path: string): Component[] {
  const components: Component[] = path.startsWith("/") ? [{ name: "/", start: 0, end: 1 }] : [];
  let start = 0;
  for (const name of path.split("/")) {
    if (name !== "" && (name !== "." || start === 0)) components.push({ name, start, end: start + name.length });
    start += name.length + 1;
  }
  return components;
}

/** The last component, unless that is the root, `.` or `..`. */
export function fileName(path: string): string | undefined {
  const name = componentsOf(path).at(-1)?.name;
  return name === "/" || name === "." || name === ".." ? undefined : name;
}

/** Undefined for the root and the empty path. */
export function parentOf(path: string): string | undefined {
  const components = componentsOf(path);
  const last = components.pop();
  return last === undefined || last.name === "/" ? undefined : path.slice(0, components.at(-1)?.end ?? 0);
}

/** An absolute addition replaces what came before. */
export function joinPath(path: string, addition: string): string {
  if (addition.startsWith("/") || path === "") return addition;
  return path.endsWith("/") ? path + addition : `${path}/${addition}`;
}

/** What remains of a path after its first components, or undefined if those are not `prefix`. */
export function withoutPrefix(path: string, prefix: string): string | undefined {
  const components = componentsOf(path);
  const leading = componentsOf(prefix);
  if (!leading.every(({ name }, index) => components[index]?.name === name)) return undefined;
  return path.slice(components[leading.length]?.start ?? path.length, components.at(-1)?.end);
}
