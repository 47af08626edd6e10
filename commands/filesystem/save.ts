import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { contentTypeOf } from "../../src/formats/content-types.ts";
import { editedFile, extensionOf, isJsonLines, lacksLastLineEnd, openedFiles } from "../../src/formats/file-formats.ts";
import { toJson } from "../../src/formats/json/write.ts";
import { isPatchable } from "../../src/formats/patch/patch.ts";
import {
  ByteStream,
  type Call,
  type Chunk,
  collect,
  type Data,
  defineCommand,
  describeType,
  genericError,
  isList,
  option,
  Rec,
  required,
  ShellError,
  type Span,
  type Steps,
  Stream,
  t,
  toggle,
  unsupportedInput,
  type Value,
  wait,
  withMetadata,
} from "../../src/kit.ts";
import { ProgressBar } from "../../src/system/files/progress-bar.ts";
import { notFound } from "../../src/system/io-error.ts";
import { absolutePath } from "../../src/system/paths.ts";
import { ProcessStream } from "../../src/system/processes/process-stream.ts";
import { type Destination, openDestination } from "../../src/system/staged-file.ts";
import { coerceText } from "../../src/values/coerce-text.ts";
import { inBatches } from "../../src/values/streams/batches.ts";
import { withoutMetadata } from "../../src/values/streams/pipe-data.ts";

export const save = defineCommand({
  name: "save",
  category: "filesystem",
  summary: "Write the input to a file, in the format that its extension names.",
  details:
    "An existing file is replaced only once the whole pipeline has succeeded, so it can be rewritten from itself. " +
    "Saving over the JSON, YAML or TOML file that was opened keeps its comments and layout.",
  keywords: ["write", "write_file", "append", "redirection"],
  io: ["any -> nothing"],
  takes: "data",
  args: { filename: required(t.path, "Where to write.") },
  flags: {
    stderr: option(t.path, "e", "A second file, for what an external command writes to stderr."),
    raw: toggle("r", "Write text and bytes as they are, whatever the extension."),
    append: toggle("a", "Add to the end of the file."),
    force: toggle("f", "Replace the file if it exists."),
    progress: toggle("p", "Show how much has been written."),
  },
  effects: "any",
  examples: [
    { about: "Write a table", code: "[[n]; [7]] | save n.csv; open --raw n.csv", result: '"n\\n7\\n"' },
    {
      about: "Change one setting",
      code: '"port: 80 # http" | save a.yaml; open a.yaml | update port 81 | save -f a.yaml; open -r a.yaml',
      result: '"port: 81 # http"',
    },
  ],
  *run(input, { filename, stderr, raw, append, force, progress }, call): Steps<null> {
    const checked = (name: string, span: Span) => {
      const path = absolutePath(call.context, name);
      if (!existsSync(dirname(path))) throw notFound(dirname(path), span, "directory");
      if (force || append || !existsSync(path)) return path;
      const text = `Destination file '${path}' already exists`;
      throw genericError(
        "Destination file already exists",
        span,
        text,
        "`--force` replaces it; `--append` adds to it.",
      );
    };
    const path = checked(filename, call.spans.filename);
    const errorPath = stderr === undefined ? undefined : checked(stderr, call.spans.stderr);
    if (errorPath === path) {
      const help = "Use `o+e> FILE` to write both to one file.";
      throw genericError("input and stderr input to same file", call.spans.stderr, "this is the main file too", help);
    }
    const content = bytesOf(raw ? input : yield* converted(input, path, append, call), call);

    const opened: Destination[] = [];
    const abandon = () => {
      for (const destination of opened) destination.abandon();
    };
    const withdraw = call.task.onCancel(abandon);
    try {
      opened.push(yield* wait(openDestination(path, append, call.context, call.spans.filename)));
      if (errorPath) opened.push(yield* wait(openDestination(errorPath, append, call.context, call.spans.stderr)));
      const [destination, errors] = opened;
      if (append && !raw && holdsRows(input, path, call) && lacksLastLineEnd(path))
        yield* wait(destination.write("\n"));
      if (errors && content instanceof ProcessStream) content.sendStderrTo(errors);
      yield* progress ? writeShowingProgress(content, destination, call) : wait(content.writeTo(destination));
      call.task.throwIfCancelled();
      for (const finished of opened) finished.commit();
      return null;
    } finally {
      withdraw();
      content.close();
      abandon();
    }
  },
});

/** Whether the input is rows for a file that has one to a line, rather than text to add as it is. */
function holdsRows(input: Data, path: string, call: Call): boolean {
  const extension = extensionOf(path);
  if (extension !== "csv" && extension !== "tsv" && !isJsonLines(extension)) return false;
  if (input instanceof Stream || input instanceof Rec || Array.isArray(input)) return true;
  // The raw bytes of another file may be the rest of a line.
  if (input instanceof ByteStream && input.kind !== "string") return false;
  return call.metadata?.get("content_type") === contentTypeOf(extension);
}

function* writeShowingProgress({ chunks }: ByteStream, destination: Destination, call: Call): Steps<void> {
  const bar = new ProgressBar(call.context, undefined);
  const write = (chunk: Chunk) => {
    bar.advance(Buffer.byteLength(chunk));
    return destination.write(chunk);
  };
  try {
    yield* wait(chunks.forEach(write));
  } finally {
    bar.finish();
  }
}

/** Text and bytes that are ready to write stay as they are; other data goes through `to EXT`. */
function* converted(input: Data, path: string, append: boolean, call: Call): Steps<Data> {
  if (typeof input === "string" || input instanceof ByteStream) return input;
  const extension = extensionOf(path);
  const writer = call.site.scope.command(`to ${extension}`);
  if (!writer) {
    // Strings are taken for lines of JSON that the script has made itself.
    const line = (row: Value) => (typeof row === "string" ? row : toJson(row));
    return isJsonLines(extension) ? call.rows(input).map(line) : input;
  }
  const isBuiltin = writer.kind === "builtin";
  if (isBuiltin && input instanceof Uint8Array && !isPatchable(extension) && !extension.startsWith("msgpack")) {
    return input;
  }
  const wasOpened = call.metadata?.get("source") === path || call.shell.state(openedFiles).has(path);
  if (isBuiltin && wasOpened && !append && extension === "md" && isOutline(input)) {
    const help = "Edit its text, from `open --raw`. To replace it with a table of its elements, add `to md`.";
    throw genericError("Saving would destroy the document", call.inputSpan, "this is only its outline", help);
  }
  const edits = isBuiltin && wasOpened && !append && isPatchable(extension);
  const text = yield* wait(
    call.invoke(`to ${extension}`, { input: edits ? input : withMetadata(input, call.metadata) }),
  );
  if (!edits) return withoutMetadata(text);
  return editedFile(path, String(yield* wait(collect(text))), true);
}

/** What `from md` gives, from which `to md` cannot make the document again. */
function isOutline(data: Data): boolean {
  return Array.isArray(data) && data[0] instanceof Rec && data[0].has("content_span");
}

function bytesOf(data: Data, call: Call): ByteStream {
  if (data instanceof ProcessStream) return data;
  const pieces = (chunks: Stream<Chunk>) => new ByteStream(inBatches(chunks), "unknown", call.head);
  if (data instanceof ByteStream) return pieces(data.chunks);
  const line = (item: Value): Chunk => {
    const chunk = chunkOf(item, call);
    return typeof chunk === "string" ? `${chunk}\n` : Buffer.concat([chunk, Buffer.from("\n")]);
  };
  if (data instanceof Stream) return pieces(data.map(line));
  // A whole value is converted before the file is touched.
  const chunks = isList(data) ? data.map(line) : [chunkOf(data, call)];
  return pieces(Stream.of(chunks.length > 0 ? chunks : ["\n"], call.task));
}

function chunkOf(value: Value, call: Call): Chunk {
  if (typeof value === "string" || value instanceof Uint8Array) return value;
  const text = coerceText(value);
  if (text !== undefined) return text;
  if (value instanceof ShellError) throw value;
  const remedy = "name the file for a format, as in `x.json`, or convert first, as with `to json` or `table`";
  throw unsupportedInput(`cannot save ${describeType(value)} as it is: ${remedy}`, call);
}
