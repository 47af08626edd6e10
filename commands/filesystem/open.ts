import { basename } from "node:path";
import { databaseAt } from "../../src/database/database.ts";
import { isDatabaseFile } from "../../src/database/database-file.ts";
import { contentTypeOf } from "../../src/formats/content-types.ts";
import { extensionOf, isJsonLines, openedFiles } from "../../src/formats/file-formats.ts";
import { readJsonLines } from "../../src/formats/json/lines.ts";
import { isPatchable } from "../../src/formats/patch/patch.ts";
import {
  after,
  ByteStream,
  type Call,
  type Chunk,
  type Context,
  cantConvert,
  collect,
  defineCommand,
  describeType,
  Glob,
  label,
  missingParameter,
  type PipeData,
  Rec,
  rest,
  ShellError,
  type Span,
  type Steps,
  Stream,
  t,
  toggle,
  type Value,
  wait,
  withMetadata,
} from "../../src/kit.ts";
import { fileChunks } from "../../src/system/file-chunks.ts";
import { statusOf } from "../../src/system/file-status.ts";
import { expandGlob, isPattern, spelledPath } from "../../src/system/glob/expand.ts";
import { absolutePath } from "../../src/system/paths.ts";
import { decodeMarkedChunks } from "../../src/system/text-decoding.ts";
import { drive } from "../../src/values/streams/eventually.ts";
import { discard, metadataOf } from "../../src/values/streams/pipe-data.ts";

/** Flags that make the built-in readers take files as people really save them. */
const TOLERANCE: Readonly<Record<string, Record<string, Value>>> = {
  "from csv": { detect: true },
  "from tsv": { detect: true },
  "from ods": { detect: true },
  "from xlsx": { detect: true },
  "from xml": { "allow-dtd": true },
  "from yaml": { "key-resolution": "verbatim" },
  "from yml": { "key-resolution": "verbatim" },
};

const SPECULATIVE_BYTES = 16_000_000;

interface Source {
  readonly path: string;
  readonly span: Span;
}

export const open = defineCommand({
  name: "open",
  category: "filesystem",
  summary: "Read files, as data where the extension names a format.",
  details:
    "A file named `x.EXT` is passed to `from EXT` if there is such a command, your own included. " +
    "Byte-order marks, UTF-16 and Windows-1252 are decoded, and the separator of a CSV file is found. " +
    "A SQLite file, whatever its name, gives a database.",
  keywords: ["load", "read", "cat"],
  io: ["nothing -> any", "string -> any", "any -> any"],
  takes: "data",
  args: { files: rest(t.oneOf(t.glob, t.string), "Paths or patterns; without any, the input names one.") },
  flags: { raw: toggle("r", "Give the bytes as they are.") },
  effects: "reads",
  examples: [
    { about: "Read a table", code: '"n;m\\n1;2" | save sums.csv; open sums.csv', result: "[[n m]; [1 2]]" },
    { about: "Read the text itself", code: "[4] | save four.nuon; open --raw four.nuon", result: "'[4]'" },
  ],
  *run(input, { files, raw }, call): Steps<PipeData> {
    const piped = files.length === 0 && input !== null ? yield* wait(collect(input)) : null;
    yield* wait(discard(piped === null ? input : null));
    if (files.length === 0 && piped === null && call.site.restSpans.length === 0) {
      throw missingParameter("needs filename", call.head);
    }
    const sources: Source[] = [];
    for (const [index, file] of (piped === null ? files : [pipedName(piped, call)]).entries()) {
      const glob = typeof file === "string" ? new Glob(file, true) : file;
      const span = piped === null ? call.restSpan(index) : call.inputSpan;
      const paths = isPattern(glob)
        ? yield* wait(expandGlob(call.context, glob, span, { hidden: true }).collect())
        : [absolutePath(call.context, spelledPath(call.context, glob))];
      for (const path of paths) sources.push({ path, span });
    }
    if (sources.length <= 1) return sources.length === 0 ? null : yield* openFile(sources[0], raw, call);
    const itemsOf = (data: PipeData) =>
      data instanceof ByteStream ? after(data.collect(), Array.of) : call.rows(data);
    return Stream.of(sources, call.task).flatMap<Value>((source) => after(drive(openFile(source, raw, call)), itemsOf));
  },
});

function pipedName(value: Value, call: Call): Glob {
  if (value instanceof Glob) return value;
  if (typeof value === "string") return new Glob(value);
  throw value instanceof ShellError ? value : cantConvert(describeType(value), "string", call.inputSpan);
}

function* openFile({ path, span }: Source, raw: boolean, call: Call): Steps<PipeData> {
  const { context } = call;
  // Opening a pipe or a device has effects, and so may reading one of the kernel's files, which claim to be empty.
  const status = context.isSpeculative ? statusOf(path) : undefined;
  if (status && !status.isDirectory() && !(status.isFile() && status.size > 0)) context.refuseIfSpeculative();
  if (!raw && isDatabaseFile(path)) {
    // Even reading a database takes a lock on the disk.
    context.refuseIfSpeculative();
    return databaseAt(path, span);
  }
  const extension = extensionOf(path);
  const origin = Rec.of({ source: path });
  const bytesOf = (chunks: Stream<Chunk>) => {
    const bytes = new ByteStream(chunks, "unknown", span);
    bytes.metadata = Rec.of({ source: path, content_type: contentTypeOf(extension) });
    return bytes;
  };
  const whole = fileChunks(path, call.task, span);
  const chunks = context.isSpeculative ? limited(whole, context) : whole;
  if (raw) return bytesOf(chunks);
  const name = readerName(path, call) ?? "";
  const reader = call.site.scope.command(name);
  const isBuiltin = reader?.kind === "builtin";
  if (!reader && isJsonLines(extension)) {
    const text = bytesOf(chunks);
    const rows = readJsonLines(text, false, call, path);
    rows.unparsed = text;
    return withMetadata(rows, origin);
  }
  const input = bytesOf(isBuiltin ? chunks : decodeMarkedChunks(chunks, span));
  if (!reader) return input;
  try {
    const data = yield* wait(call.invoke(name, { input, flags: isBuiltin ? TOLERANCE[name] : undefined }));
    if (isPatchable(extension) && !context.isSpeculative) call.shell.state(openedFiles).add(path);
    return metadataOf(data) ? data : withMetadata(data, origin);
  } catch (error) {
    input.close();
    throw error instanceof ShellError ? readingError(error, extension, isBuiltin, span) : error;
  }
}

/** Parsing a text cannot always be interrupted, so a preview gets only so much of one. */
function limited(chunks: Stream<Chunk>, context: Context): Stream<Chunk> {
  let remaining = SPECULATIVE_BYTES;
  return chunks.map((chunk) => {
    remaining -= chunk.length;
    if (remaining < 0) context.refuseIfSpeculative();
    return chunk;
  });
}

/** `a.tar.gz` goes to `from tar.gz` if there is one, and else to `from gz`. */
function readerName(path: string, call: Call): string | undefined {
  const parts = basename(path).toLowerCase().split(".").slice(1);
  const names = parts.map((_, index) => `from ${parts.slice(index).join(".")}`);
  return names.find((name) => call.site.scope.command(name));
}

function readingError(cause: ShellError, extension: string, isBuiltin: boolean, span: Span): ShellError {
  if (cause.code.startsWith("nu::shell::io::")) return cause;
  const message = `Error while parsing as ${extension}`;
  const help = cause.help ?? "`open --raw` gives the file as it is.";
  if (isBuiltin) return new ShellError("nu::shell::error", message, { labels: cause.labels, help });
  const labels = [label(span, `\`from ${extension}\` could not read this`)];
  return new ShellError("nu::shell::error", message, { labels, inner: [cause] });
}
