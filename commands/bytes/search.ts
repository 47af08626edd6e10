import { after, ByteStream, defineCommand, required, type Span, t, toggle, typeMismatch } from "../../src/kit.ts";
import { toBuffer } from "../../src/values/streams/byte-stream.ts";
import { binaryIo, bytesCommand, cellsArgument, mapBinary } from "./binary-input.ts";

interface Search {
  readonly all: boolean;
  /** From the end backwards. */
  readonly end?: boolean;
}

const NOTHING = Buffer.alloc(0);

const patternArguments = { pattern: required(t.binary, "The bytes to look for."), ...cellsArgument };

function checkPattern(pattern: Uint8Array, span: Span): void {
  if (pattern.length === 0) throw typeMismatch("the pattern cannot be empty", span);
}

/** The positions of matches that do not overlap, in the order in which they are found. */
function findMatches(bytes: Buffer, pattern: Uint8Array, { all, end }: Search): number[] {
  const positions: number[] = [];
  for (let from = end ? bytes.length : 0; from >= 0; ) {
    const position = end ? bytes.lastIndexOf(pattern, from) : bytes.indexOf(pattern, from);
    if (position < 0) break;
    positions.push(position);
    if (!all) break;
    from = end ? position - pattern.length : position + pattern.length;
  }
  return positions;
}

function replaceMatches(bytes: Buffer, pattern: Uint8Array, replacement: Uint8Array, search: Search): Uint8Array {
  const positions = findMatches(bytes, pattern, search);
  const pieces: Uint8Array[] = [];
  let kept = 0;
  for (const position of search.end ? positions.reverse() : positions) {
    pieces.push(bytes.subarray(kept, position), replacement);
    kept = position + pattern.length;
  }
  pieces.push(bytes.subarray(kept));
  return Buffer.concat(pieces);
}

export const bytesIndexOf = defineCommand({
  ...bytesCommand,
  name: "bytes index-of",
  summary: "Find where some bytes occur, or give -1.",
  keywords: ["search", "find", "position"],
  io: binaryIo("any"),
  args: patternArguments,
  flags: { all: toggle("a", "List every position."), end: toggle("e", "Look backwards from the last byte.") },
  examples: [
    { about: "Find a terminator", code: "0x[68 69 00 21 00] | bytes index-of 0x[00]", result: "2" },
    { about: "Find them all", code: "0x[68 69 00 21 00] | bytes index-of --all 0x[00]", result: "[2 4]" },
  ],
  run(input, args, call) {
    checkPattern(args.pattern, call.spans.pattern);
    return mapBinary(input, args.rest, call, (bytes) => {
      const positions = findMatches(bytes, args.pattern, args);
      return args.all ? positions : (positions[0] ?? -1);
    });
  },
});

export const bytesRemove = defineCommand({
  ...bytesCommand,
  name: "bytes remove",
  summary: "Cut out the first occurrence of some bytes.",
  keywords: ["delete", "strip"],
  io: binaryIo("binary"),
  args: patternArguments,
  flags: { end: toggle("e", "Look backwards from the last byte."), all: toggle("a", "Cut out every occurrence.") },
  examples: [
    { about: "Drop carriage returns", code: "0x[61 0D 0A 0D 0A] | bytes remove --all 0x[0D]", result: "0x[61 0A 0A]" },
  ],
  run(input, args, call) {
    checkPattern(args.pattern, call.spans.pattern);
    return mapBinary(input, args.rest, call, (bytes) => replaceMatches(bytes, args.pattern, NOTHING, args));
  },
});

export const bytesReplace = defineCommand({
  ...bytesCommand,
  name: "bytes replace",
  summary: "Put other bytes in place of the first occurrence of some bytes.",
  keywords: ["substitute", "patch"],
  io: binaryIo("binary"),
  args: { find: patternArguments.pattern, replace: required(t.binary, "What goes in their place."), ...cellsArgument },
  flags: { all: toggle("a", "Replace every occurrence.") },
  examples: [
    { about: "Turn LF into CRLF", code: "0x[61 0A] | bytes replace 0x[0A] 0x[0D 0A]", result: "0x[61 0D 0A]" },
  ],
  run(input, args, call) {
    checkPattern(args.find, call.spans.find);
    return mapBinary(input, args.rest, call, (bytes) => replaceMatches(bytes, args.find, args.replace, args));
  },
});

export const bytesStartsWith = defineCommand({
  ...bytesCommand,
  name: "bytes starts-with",
  summary: "Test the first bytes of a binary value.",
  keywords: ["prefix", "magic"],
  io: binaryIo("bool"),
  args: patternArguments,
  examples: [{ about: "Recognise a gzip file", code: "0x[1F 8B 08 00] | bytes starts-with 0x[1F 8B]", result: "true" }],
  run(input, { pattern, rest: paths }, call) {
    const matches = (bytes: Buffer) => bytes.subarray(0, pattern.length).equals(pattern);
    if (!(input instanceof ByteStream)) return mapBinary(input, paths, call, matches);
    let start = NOTHING;
    const reading = input.chunks.forEach((chunk) => {
      start = Buffer.concat([start, toBuffer(chunk)]);
      return start.length < pattern.length;
    });
    return after(reading, () => matches(start));
  },
});

export const bytesEndsWith = defineCommand({
  ...bytesCommand,
  name: "bytes ends-with",
  summary: "Test the last bytes of a binary value.",
  keywords: ["suffix", "trailer"],
  io: binaryIo("bool"),
  args: patternArguments,
  examples: [{ about: "Look for a final line break", code: "0x[6F 6B] | bytes ends-with 0x[0A]", result: "false" }],
  run(input, { pattern, rest: paths }, call) {
    const tailOf = (bytes: Buffer) => bytes.subarray(Math.max(0, bytes.length - pattern.length));
    const matches = (bytes: Buffer) => tailOf(bytes).equals(pattern);
    if (!(input instanceof ByteStream)) return mapBinary(input, paths, call, matches);
    const tail = input.chunks.fold<Buffer>(NOTHING, (kept, chunk) => tailOf(Buffer.concat([kept, toBuffer(chunk)])));
    return after(tail, matches);
  },
});
