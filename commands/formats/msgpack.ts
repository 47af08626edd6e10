import { asContent, asParsed, closureWriter, inputBytes } from "../../src/formats/conversion.ts";
import { DataFault } from "../../src/formats/data-fault.ts";
import { MAX_UNPACKED_BYTES } from "../../src/formats/limits.ts";
import { CutShort, MsgpackReader } from "../../src/formats/msgpack/read.ts";
import { toMsgpack } from "../../src/formats/msgpack/write.ts";
import {
  after,
  ByteStream,
  type Call,
  type Chunk,
  type Data,
  defineCommand,
  genericError,
  label,
  needsPositive,
  option,
  type Producer,
  type Range,
  ShellError,
  Stream,
  t,
  toggle,
  unsupportedInput,
  type Value,
  wait,
} from "../../src/kit.ts";
import { lazyModule } from "../../src/lazy-module.ts";
import { errorCode } from "../../src/system/io-error.ts";
import { toBuffer } from "../../src/values/streams/byte-stream.ts";

const zlib = lazyModule<typeof import("node:zlib")>("node:zlib");

const READING_FAILED = "Error while reading MessagePack data";
const objects = toggle(null, "Read one value after another, as a list.");
const serialize = toggle("s", "Write closures as their source.");

export const fromMsgpack = defineCommand({
  name: "from msgpack",
  category: "formats",
  summary: "Read MessagePack.",
  io: ["binary -> any"],
  takes: "data",
  flags: { objects },
  effects: "none",
  examples: [
    { about: "Read a record", code: "0x[81 a1 6e 07] | from msgpack", result: "{n: 7}" },
    { about: "Read several values", code: "0x[07 c3] | from msgpack --objects", result: "[7 true]" },
  ],
  run: (input, args, call) => unpack(input, args.objects, call),
});

export const fromMsgpackz = defineCommand({
  name: "from msgpackz",
  category: "formats",
  summary: "Read MessagePack that is compressed with Brotli.",
  io: ["binary -> any"],
  takes: "data",
  flags: { objects },
  effects: "none",
  examples: [{ about: "Read it back", code: "{n: 7} | to msgpackz | from msgpackz", result: "{n: 7}" }],
  run: (input, args, call) =>
    after(inputBytes(input, call), (bytes) => unpack(decompress(bytes, call), args.objects, call)),
});

export const toMsgpackCommand = defineCommand({
  name: "to msgpack",
  category: "formats",
  summary: "Write a value as MessagePack.",
  details: "Dates and binary data keep their types; file sizes and durations become integers.",
  io: ["any -> binary"],
  takes: "value",
  flags: { serialize },
  effects: "none",
  examples: [{ about: "Write a record", code: "{n: 7} | to msgpack", result: "0x[81 a1 6e 07]" }],
  run: (value, args, call) => asContent(pack(value, args.serialize, call), "application/x-msgpack", call),
});

export const toMsgpackz = defineCommand({
  name: "to msgpackz",
  category: "formats",
  summary: "Write a value as MessagePack, compressed with Brotli.",
  io: ["any -> binary"],
  takes: "value",
  flags: {
    quality: option(t.int, "q", "How hard to compress, from 0 to 11; 3 by default."),
    windowSize: option(t.int, "w", "How far to look back, as a power of two from 10 to 24; 20 by default."),
    serialize,
  },
  effects: "none",
  examples: [{ about: "Compress hard", code: "[7 7] | to msgpackz --quality 11 | from msgpackz", result: "[7 7]" }],
  run(value, { quality = 3, windowSize = 20, serialize }, call) {
    if (quality < 0 || windowSize < 0) throw needsPositive(quality < 0 ? call.spans.quality : call.spans.windowSize);
    const { brotliCompressSync, constants } = zlib();
    const params = {
      [constants.BROTLI_PARAM_QUALITY]: Math.min(quality, 11),
      [constants.BROTLI_PARAM_LGWIN]: Math.max(10, Math.min(windowSize, 24)),
    };
    return brotliCompressSync(pack(value, serialize, call), { params });
  },
});

function pack(value: Value, serializes: boolean, call: Call): Buffer {
  const itemsOf = (range: Range) => {
    if (range.end === null) throw unsupportedInput("a range without end cannot be written", call);
    const items: Value[] = [];
    for (let item = range.at(0); item !== undefined; item = range.at(items.length)) items.push(item);
    return items;
  };
  return toMsgpack(value, closureWriter(serializes, call), itemsOf);
}

function decompress(bytes: Uint8Array, call: Call): Buffer {
  try {
    return zlib().brotliDecompressSync(bytes, { maxOutputLength: MAX_UNPACKED_BYTES });
  } catch (error) {
    const isTooLarge = errorCode(error) === "ERR_BUFFER_TOO_LARGE";
    const text = isTooLarge ? `it unpacks to more than ${MAX_UNPACKED_BYTES} bytes` : "this is not Brotli data";
    throw genericError(READING_FAILED, call.inputSpan, text);
  }
}

function unpack(input: Data, takesMany: boolean, call: Call) {
  if (takesMany) {
    const chunks =
      input instanceof ByteStream
        ? input.chunks
        : Stream.of([input], call.task).map((whole) => inputBytes(whole, call));
    return asParsed(chunks.transform(valuesIn(chunks, call)), call);
  }
  return after(inputBytes(input, call), (bytes) => {
    const reader = new MsgpackReader(toBuffer(bytes));
    try {
      const value = reader.value();
      if (reader.at === bytes.length) return asParsed(value, call);
      throw new DataFault("more follows the first value", reader.at, undefined, "`--objects` reads them all.");
    } catch (error) {
      throw diagnosed(error, 0, call);
    }
  });
}

function* valuesIn(chunks: Stream<Chunk>, call: Call): Producer<Value> {
  let unread: Buffer = Buffer.alloc(0);
  let passed = 0;
  for (let hasEnded = false; !hasEnded; ) {
    const pieces = [unread];
    // A large value is tried again only once there is twice as much of it, which keeps the work linear.
    for (let wanted = unread.length > 500_000 ? unread.length : 1; wanted > 0 && !hasEnded; ) {
      const chunk = yield* wait(chunks.next());
      hasEnded = chunk === undefined;
      pieces.push(toBuffer(chunk ?? ""));
      wanted -= chunk?.length ?? 0;
    }
    unread = Buffer.concat(pieces);
    const reader = new MsgpackReader(unread);
    let whole = 0;
    try {
      for (; whole < unread.length; whole = reader.at) yield reader.value();
    } catch (error) {
      if (hasEnded || !(error instanceof CutShort)) throw diagnosed(error, passed, call);
    }
    passed += whole;
    unread = unread.subarray(whole);
  }
}

function diagnosed(error: unknown, passed: number, call: Call): unknown {
  if (!(error instanceof DataFault)) return error;
  const { code, message } = error.heading ?? { code: "nu::shell::error", message: READING_FAILED };
  const labels = [label(call.inputSpan, `at byte ${passed + error.start}, ${error.message}`)];
  return new ShellError(code, message, { labels, help: error.help });
}
