import { relative, resolve } from "node:path";
import type { Context } from "../../runtime/context.ts";
import { expandBarePath } from "../../runtime/expand-path.ts";
import type { Span } from "../../source/source-file.ts";
import type { Glob } from "../../values/scalars.ts";
import { Stream } from "../../values/streams/stream.ts";
import { listUsers } from "../accounts.ts";
import { isDirectory, linkStatusOf } from "../file-status.ts";
import { childPath, isLoop, searchableEntries, walkTree } from "./walk.ts";
import { compileWildcards, hasWildcards } from "./wildcards.ts";

interface GlobOptions {
  /** Wildcards match a leading dot too. */
  readonly hidden: boolean;
  /** Wildcards never lead through a symbolic link. */
  readonly stopAtLinks?: boolean;
}

/** Whether an argument is to be searched for, rather than naming one path. */
export function isPattern(glob: Glob): boolean {
  return !glob.literal && hasWildcards(glob.pattern);
}

/** An argument as a path, with `~`, `~user` and `...` written out unless it was quoted. It may still be relative. */
export function spelledPath(context: Context, glob: Glob): string {
  return glob.literal ? glob.pattern : expandWord(context, glob.pattern);
}

export function expandWord(context: Context, word: string): string {
  const name = /^~([^/]+)/.exec(word)?.[1];
  const home = name && listUsers().find((user) => user.name === name)?.home;
  return expandBarePath(context, home ? home + word.slice(name.length + 1) : word);
}

/** The absolute paths that an argument stands for, in order. One that is no pattern gives itself, if it exists. */
export function expandGlob(context: Context, glob: Glob, span: Span, options: GlobOptions): Stream<string> {
  if (!isPattern(glob)) {
    const path = resolve(context.cwd, spelledPath(context, glob));
    return Stream.of(glob.pattern !== "" && linkStatusOf(path) ? [path] : [], context.task);
  }
  const search = new Search(glob.pattern.slice(baseLength(glob)), span, options);
  const root: Place = { path: searchBase(context, glob), kind: "directory", isMatch: false, next: [0] };
  return walkTree(context.task, root, (place, descend) => {
    if (place.next.length > 0) descend(search.placesIn(place));
    return place.isMatch ? place.path : undefined;
  });
}

/** The directory that a pattern names before its first wildcard. */
export function searchBase(context: Context, glob: Glob): string {
  return resolve(context.cwd, expandWord(context, glob.pattern.slice(0, baseLength(glob))));
}

function baseLength({ pattern }: Glob): number {
  return pattern.lastIndexOf("/", pattern.search(/[*?[]/)) + 1;
}

/** Spells what was found in `base` as seen from `cwd`, by way of `base`: `../here` does not become `.`. */
export function relativeNamer(cwd: string, base: string): (path: string) => string {
  const inside = childPath(base, "");
  const way = base === cwd ? "" : `${relative(cwd, base)}/`;
  return (path) =>
    path !== base && path.startsWith(inside) ? way + path.slice(inside.length) : relative(cwd, path) || ".";
}

/** One part of a pattern. `test` is undefined where it has no wildcard. */
interface Part {
  readonly text: string;
  readonly test: RegExp | undefined;
}

interface Entry {
  readonly path: string;
  readonly kind: "directory" | "link" | "other";
}

interface Place extends Entry {
  readonly isMatch: boolean;
  /** The parts of the pattern that its entries are to be tried against. */
  readonly next: readonly number[];
}

class Search {
  private readonly parts: readonly Part[];
  private readonly onlyDirectories: boolean;
  private readonly options: GlobOptions;

  constructor(pattern: string, span: Span, options: GlobOptions) {
    const texts = pattern.split("/").filter((text) => text !== "" && text !== ".");
    this.parts = texts.map((text) => ({ text, test: hasWildcards(text) ? compileWildcards(text, span) : undefined }));
    this.onlyDirectories = pattern.endsWith("/") || texts.at(-1) === "**";
    this.options = options;
  }

  placesIn(directory: Place): Place[] {
    const active = this.withSkips(directory.next);
    const first = this.parts[active[0]];
    if (active.length === 1 && !first.test) {
      const path = resolve(directory.path, first.text);
      const status = linkStatusOf(path);
      return status ? [this.place({ path, kind: kindOf(status) }, first.text, active)] : [];
    }
    return searchableEntries(directory.path).map((entry) => {
      return this.place({ path: childPath(directory.path, entry.name), kind: kindOf(entry) }, entry.name, active);
    });
  }

  /** `**` may stand for no directory at all, so the part after it is tried too. */
  private withSkips(positions: readonly number[]): number[] {
    const active = new Set(positions);
    for (const position of active) {
      if (this.parts[position].text === "**" && position + 1 < this.parts.length) active.add(position + 1);
    }
    return [...active];
  }

  private place({ path, kind }: Entry, name: string, active: readonly number[]): Place {
    const leadsToDirectory = kind === "directory" || (kind === "link" && isDirectory(path));
    const next: number[] = [];
    let isMatch = false;
    for (const position of active) {
      const part = this.parts[position];
      if (!this.matches(part, name)) continue;
      const isLast = position === this.parts.length - 1;
      if (isLast && (leadsToDirectory || !this.onlyDirectories)) isMatch = true;
      if (!leadsToDirectory || (kind === "link" && part.test && this.options.stopAtLinks)) continue;
      if (part.text !== "**") {
        if (!isLast) next.push(position + 1);
      } else if (kind !== "link" || !isLoop(path)) {
        next.push(position);
      }
    }
    return { path, kind, isMatch, next };
  }

  private matches({ text, test }: Part, name: string): boolean {
    if (!test) return text === name;
    return (this.options.hidden || name[0] !== "." || text[0] === ".") && test.test(name);
  }
}

function kindOf(entry: { isDirectory(): boolean; isSymbolicLink(): boolean }): Entry["kind"] {
  if (entry.isDirectory()) return "directory";
  return entry.isSymbolicLink() ? "link" : "other";
}
