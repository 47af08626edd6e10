import { extname } from "node:path";
import { UncodedError } from "../../../src/diagnostics/details.ts";
import type { Label } from "../../../src/diagnostics/shell-error.ts";
import { nearest } from "../../../src/diagnostics/suggest.ts";
import {
  type Call,
  describeType,
  isInt,
  isList,
  label,
  Rec,
  ShellError,
  type Span,
  shellError,
  type Value,
} from "../../../src/kit.ts";
import { spanAt, spanWithin } from "../../../src/runtime/script-spans.ts";
import { SourceFile } from "../../../src/source/source-file.ts";
import type { ByteSpan } from "../../../src/source/source-map.ts";
import { absolutePath } from "../../../src/system/paths.ts";
import { type KeyPath, spanOfPart } from "./locate.ts";

const GENERAL_CODE = "nu::shell::error";

/** Turns a script's description of an error into the error. A `path` leads to the part that is being read. */
export class ErrorReader {
  private readonly call: Call;
  /** Where the description was written. */
  private readonly written: Span;
  /** What a label without a span points at. */
  private readonly site: Span;
  private readonly unspanned: boolean;
  private readonly locatesFaults: boolean;

  constructor(call: Call, written: Span, site: Span, unspanned: boolean, locatesFaults = true) {
    this.call = call;
    this.written = written;
    this.site = site;
    this.unspanned = unspanned;
    this.locatesFaults = locatesFaults;
  }

  error(description: Value, path: KeyPath): ShellError {
    if (typeof description === "string") {
      return new ShellError(GENERAL_CODE, description, { labels: this.unspanned ? [] : [label(this.site)] });
    }
    const caught = caughtIn(description);
    if (caught) return caught;
    const record = this.record(description, path);
    const message = this.text(record, "msg", path);
    if (message === undefined) throw this.lacksMessage(record, path);
    const source = this.source(record, path);
    const code = source ? "nu::shell::outside" : this.text(record, "code", path);
    return new (code === undefined ? UncodedError : ShellError)(code ?? GENERAL_CODE, message, {
      labels: this.labels(record, source, path),
      help: this.text(record, "help", path),
      url: this.text(record, "url", path),
      inner: this.each(record, "inner", path, (cause, at) => this.cause(cause, at)),
    });
  }

  /** The fault in a malformed cause takes its place, so that the error itself is not lost. */
  private cause(description: Value, path: KeyPath): ShellError {
    try {
      return this.error(description, path);
    } catch (fault) {
      if (fault instanceof ShellError) return fault;
      throw fault;
    }
  }

  private labels(record: Rec, source: SourceFile | undefined, path: KeyPath): Label[] {
    const read = (item: Value, at: KeyPath) => this.label(this.record(item, at), source, at);
    const labels = this.each(record, "labels", path, read).concat(this.each(record, "label", path, read));
    if (this.unspanned) return [];
    const isRestoredCause = path.length > 0 && record.has("labels");
    return labels.length > 0 || source || isRestoredCause ? labels : [label(this.site)];
  }

  private label(record: Rec, source: SourceFile | undefined, path: KeyPath): Label {
    const text = this.text(record, "text", path) ?? "";
    const nested = record.get("span") ?? null;
    // Early versions of Nushell put `start` and `end` in the label itself.
    if (nested === null && !record.has("start")) return label(this.site, text);
    const spanPath = nested === null ? path : [...path, "span"];
    const requested = this.offsets(this.record(nested ?? record, spanPath), spanPath);
    const location = record.get("location");
    const fileName = location instanceof Rec ? String(location.get("file")) : undefined;
    const span = source ? spanWithin(source, requested) : spanAt(requested, this.call.shell, fileName);
    return span ? label(span, text) : { span, text, requested };
  }

  private offsets(record: Rec, path: KeyPath): ByteSpan {
    const [start, end] = [record.get("start"), record.get("end")];
    if (!isInt(start) || start < 0) throw this.badSpan("`start` must be an int of 0 or more", [...path, "start"]);
    if (!isInt(end)) throw this.badSpan("`end` must be an int", [...path, "end"]);
    if (end < start) throw this.badSpan("`end` must not be less than `start`", [...path, "end"]);
    return { start: Number(start), end: Number(end) };
  }

  private source(record: Rec, path: KeyPath): SourceFile | undefined {
    const given = record.get("src") ?? null;
    if (given === null) return undefined;
    const at = [...path, "src"];
    const source = this.record(given, at);
    const [name, text, filePath] = ["name", "text", "path"].map((key) => this.text(source, key, at));
    if (text === undefined && filePath === undefined) throw this.wrongType("record with `text` or `path`", source, at);
    const { context, shell } = this.call;
    // A file that cannot be read must not hide the error that is being raised about it.
    const content = text ?? shell.host.files.read(absolutePath(context, filePath ?? ""))?.text ?? "";
    const language = extname(filePath ?? name ?? "").slice(1);
    return new SourceFile(name ?? filePath ?? "text", content, { language: language.toLowerCase() || undefined });
  }

  /** Reads a key that holds one item, a list of them, or nothing. */
  private each<T>(record: Rec, key: string, path: KeyPath, read: (item: Value, path: KeyPath) => T): T[] {
    const value = record.get(key) ?? null;
    if (value === null) return [];
    return isList(value)
      ? value.map((item, index) => read(item, [...path, key, index]))
      : [read(value, [...path, key])];
  }

  private text(record: Rec, key: string, path: KeyPath): string | undefined {
    const value = record.get(key) ?? undefined;
    if (value === undefined || typeof value === "string") return value;
    throw this.wrongType("string", value, [...path, key]);
  }

  private record(value: Value, path: KeyPath): Rec {
    if (value instanceof Rec) return value;
    if (path[0] !== "label" || path.length > 1) throw this.wrongType("record", value, path);
    const text = `\`label\` must be a record, but is ${describeType(value)}`;
    throw shellError("type_mismatch", "Type mismatch.", this.locate(path), text);
  }

  private wrongType(expected: string, found: Value, path: KeyPath): ShellError {
    const text = `\`${path.join(".")}\` must be a ${expected}, but is ${describeType(found)}`;
    return shellError("cant_convert", `Can't convert to ${expected.split(" ")[0]}.`, this.locate(path), text);
  }

  private badSpan(text: string, path: KeyPath): ShellError {
    const help = "`(metadata $value).span` gives the span of a value.";
    return shellError("error", "Unable to parse ErrorLabel.", this.locate(path), text, help);
  }

  private lacksMessage(record: Rec, path: KeyPath): ShellError {
    const meant = record.names.find((name) => name === "message" || nearest(name, ["msg"]));
    const help = meant ? `Rename \`${meant}\` to \`msg\`.` : undefined;
    return shellError(
      "column_not_found",
      "Cannot find column 'msg'",
      this.locate(path),
      "an error needs a `msg`",
      help,
    );
  }

  private locate(path: KeyPath): Span {
    return this.locatesFaults ? spanOfPart(this.written, path, this.call) : this.written;
  }
}

/** The error behind a record that `catch` made, unless its message has been changed since. */
export function caughtIn(value: Value): ShellError | undefined {
  if (value instanceof ShellError) return value;
  if (!(value instanceof Rec)) return undefined;
  const raw = value.get("raw");
  return raw instanceof ShellError && raw.message === value.get("msg") ? raw : undefined;
}

/** The error with one more cause, unless it is that cause or has it already. */
export function withCause(error: ShellError, cause: ShellError): ShellError {
  if ([error, ...error.inner].some((known) => isSameError(known, cause))) return error;
  const Kind = error instanceof UncodedError ? UncodedError : ShellError;
  return new Kind(error.code, error.message, { ...error, inner: [...error.inner, cause] });
}

/** An error that was rebuilt from its `details` is still the same one. */
function isSameError(left: ShellError, right: ShellError): boolean {
  if (left === right) return true;
  if (left.message !== right.message || left.code !== right.code || left.inner.length !== right.inner.length) {
    return false;
  }
  return right.labels.every(({ span }, index) => span?.start === left.labels[index]?.span?.start);
}
