import {
  type BigIntStats,
  chmodSync,
  linkSync,
  lstatSync,
  mkdirSync,
  openSync,
  readlinkSync,
  statSync,
  symlinkSync,
  unlinkSync,
} from "node:fs";
import { genericError } from "../../diagnostics/common-errors.ts";
import type { Span } from "../../source/source-file.ts";
import type { Task } from "../../values/streams/task.ts";
import { isSameFile, linkStatusOf, physicalPath, statusOf } from "../file-status.ts";
import { childPath, sortedEntries } from "../glob/walk.ts";
import { ioError } from "../io-error.ts";
import { lastError, libc } from "../libc.ts";
import { type Attribute, copyAttributes } from "./attributes.ts";
import { copyContents } from "./copy-contents.ts";
import { Failures } from "./failures.ts";

interface CopyOptions {
  readonly task: Task;
  readonly span: Span;
  readonly kept: ReadonlySet<Attribute>;
  /** A link is copied as what it leads to, and a device or FIFO as what can be read from it. */
  readonly readsThrough?: boolean;
  /** A new file gets the usual permissions, and not its source's. */
  readonly usesDefaultMode?: boolean;
  /** A target that cannot be opened is removed first. */
  readonly force?: boolean;
  mayReplace?(source: string, target: string): Promise<boolean>;
  onCopy?(source: string, target: string): unknown;
  onProgress?(bytes: number): void;
}

/** Copies files and trees. It carries on past a failure, which is kept in `failures`. */
export class Copier {
  readonly failures = new Failures();
  private readonly options: CopyOptions;
  /** The first copy of each file that has several names. */
  private readonly firstCopies = new Map<string, string>();

  constructor(options: CopyOptions) {
    this.options = options;
  }

  async copy(source: string, target: string): Promise<void> {
    const { readsThrough, task, span } = this.options;
    await task.pause();
    try {
      const status = (readsThrough ? statSync : lstatSync)(source, { bigint: true });
      if (status.isDirectory()) await this.copyDirectory(source, target, status);
      else await this.copyFile(source, target, status);
    } catch (error) {
      const isAboutSource = (error as NodeJS.ErrnoException).path === source;
      this.failures.add(ioError(error, isAboutSource ? source : target, span));
    }
  }

  private async copyDirectory(source: string, target: string, status: BigIntStats): Promise<void> {
    const { kept, onCopy, usesDefaultMode } = this.options;
    const existing = statusOf(target);
    if (existing && !existing.isDirectory()) throw this.refusal(`'${target}' is not a directory, but '${source}' is`);
    const entries = sortedEntries(source);
    const mode = usesDefaultMode ? 0o777 : Number(status.mode) & 0o777;
    // Even the copy of a read-only directory has to be filled first.
    if (!existing) mkdirSync(target, mode | 0o700);
    await onCopy?.(source, target);
    for (const { name } of entries) await this.copy(childPath(source, name), childPath(target, name));
    if (!existing && (mode & 0o700) !== 0o700) chmodSync(target, statSync(target).mode & (mode | 0o7000));
    copyAttributes(source, physicalPath(target), status, kept);
  }

  private async copyFile(source: string, target: string, status: BigIntStats): Promise<void> {
    const { kept, readsThrough, mayReplace, onCopy, onProgress, task } = this.options;
    const existing = linkStatusOf(target);
    if (existing && mayReplace && !(await mayReplace(source, target))) return;
    if (existing) this.checkReplaceable(source, target, status);
    const identity = kept.has("links") && status.nlink > 1n ? `${status.dev}:${status.ino}` : undefined;
    const firstCopy = identity && this.firstCopies.get(identity);
    const hasContents = !firstCopy && (status.isFile() || readsThrough);
    if (hasContents) {
      await copyContents(source, () => this.openTarget(target, status), task, onProgress);
    } else {
      const make = firstCopy ? () => linkSync(firstCopy, target) : this.makerOf(source, target, status);
      if (existing) unlinkSync(target);
      make();
    }
    if (identity && !firstCopy) this.firstCopies.set(identity, target);
    if (kept.size > 0) copyAttributes(source, hasContents ? physicalPath(target) : target, status, kept);
    await onCopy?.(source, target);
  }

  private checkReplaceable(source: string, target: string, status: BigIntStats): void {
    const isLink = status.isSymbolicLink();
    const existing = isLink ? linkStatusOf(target) : statusOf(target);
    if (!existing) throw this.refusal(`'${target}' is a link that leads nowhere`);
    if (existing.isDirectory()) throw this.refusal(`'${target}' is a directory, but '${source}' is not`);
    if (isSameFile(existing, statusOf(source)) || isSameFile(existing, linkStatusOf(source))) {
      throw this.refusal(`'${source}' and '${target}' are the same file`);
    }
  }

  private makerOf(source: string, target: string, status: BigIntStats): () => void {
    if (status.isSymbolicLink()) return () => symlinkSync(readlinkSync(source, "buffer"), target);
    const c = libc();
    if (!c || !status.isFIFO()) throw this.refusal(`'${source}' is a device or socket`);
    return () => {
      if (c.mkfifo(target, Number(status.mode) & 0o777) !== 0) throw lastError();
    };
  }

  private openTarget(target: string, status: BigIntStats): number {
    const mode = this.options.usesDefaultMode ? 0o666 : Number(status.mode) & 0o777;
    try {
      return openSync(target, "w", mode);
    } catch (error) {
      if (!this.options.force || !linkStatusOf(target)) throw error;
      unlinkSync(target);
      return openSync(target, "w", mode);
    }
  }

  private refusal(text: string) {
    return genericError("Cannot copy", this.options.span, text);
  }
}
