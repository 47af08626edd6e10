import { randomBytes, randomInt } from "node:crypto";
import {
  after,
  ByteStream,
  type Call,
  type Chunk,
  defineCommand,
  Filesize,
  genericError,
  invalidValue,
  option,
  required,
  Stream,
  t,
  toggle,
} from "../../src/kit.ts";

const UPPERCASE = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
const LOWERCASE = "abcdefghijklmnopqrstuvwxyz";
const DIGITS = "0123456789";
const SYMBOLS = "!\"#$%&'()*+,-./:;<=>?@[]^_`{|}~";
const CHUNK_LENGTH = 65_536;
const LONGEST_PASSWORD = 128;

const shared = {
  category: "random",
  details: "It draws on the system's secure source of randomness.",
  takes: "nothing",
  effects: "none",
} as const;

const lengthShape = t.oneOf(t.int, t.filesize);

function randomText(alphabet: string, length: number): string {
  let text = "";
  while (text.length < length) text += alphabet[randomInt(alphabet.length)];
  return text;
}

function chunksOf(length: number | Filesize, call: Call<"length">, make: (length: number) => Chunk): Stream<Chunk> {
  let remaining = length instanceof Filesize ? Number(length.bytes) : length;
  if (remaining < 0) throw invalidValue("a non-negative int or filesize", String(remaining), call.spans.length);
  return Stream.pull(call.task, () => {
    const size = Math.min(remaining, CHUNK_LENGTH);
    remaining -= size;
    if (size === 0) return undefined;
    // A full chunk is as much work as thousands of steps, so others get their turn now.
    return size === CHUNK_LENGTH ? after(call.task.pause(), () => make(size)) : make(size);
  });
}

export const randomBinary = defineCommand({
  ...shared,
  name: "random binary",
  summary: "Make random bytes.",
  keywords: ["generate", "bytes", "key"],
  io: ["nothing -> binary"],
  args: { length: required(lengthShape, "How many bytes.") },
  examples: [{ about: "Make a 256-bit key", code: "random binary 32 | bytes length", result: "32" }],
  run: (_input, { length }, call) => new ByteStream(chunksOf(length, call, randomBytes), "binary", call.head),
});

export const randomChars = defineCommand({
  ...shared,
  name: "random chars",
  summary: "Make random text of ASCII letters and digits.",
  keywords: ["generate", "string", "token"],
  io: ["nothing -> string"],
  flags: { length: option(lengthShape, "l", "How many characters; 25 unless given.") },
  examples: [{ about: "Make a short token", code: "random chars --length 8 | str length", result: "8" }],
  run(_input, { length = 25 }, call) {
    const chunks = chunksOf(length, call, (size) => randomText(UPPERCASE + LOWERCASE + DIGITS, size));
    return new ByteStream(chunks, "string", call.head);
  },
});

export const randomPass = defineCommand({
  ...shared,
  name: "random pass",
  summary: "Make a password.",
  keywords: ["generate", "password", "secret"],
  io: ["nothing -> string"],
  flags: {
    chars: option(t.int, "c", `How many characters, up to ${LONGEST_PASSWORD}; 12 unless given.`),
    noUppercase: toggle("u", "Use no capital letters."),
    noLowercase: toggle("l", "Use no small letters."),
    noNumbers: toggle("n", "Use no digits."),
    noSymbols: toggle("s", "Use no punctuation."),
    includeAmbiguous: toggle(null, "Allow `O`, `0`, `l` and `1`, which are easily confused."),
    includeSimilar: toggle(null, "Allow `i`, `l` and `1`, which look alike."),
    requireEachType: toggle(null, "Use every allowed kind of character, even if that makes it longer."),
  },
  examples: [
    { about: "Make a long password", code: "random pass --chars 30 | str length", result: "30" },
    { about: "Make a PIN", code: "random pass --chars 6 --no-uppercase --no-lowercase --no-symbols" },
  ],
  run(_input, flags, call) {
    const { chars: length = 12, includeAmbiguous, includeSimilar } = flags;
    const failure = (text: string) => genericError("Password generation failed", call.spans.chars, text);
    if (length < 1 || length > LONGEST_PASSWORD) throw failure(`the length must be from 1 to ${LONGEST_PASSWORD}`);
    const isAllowed = (character: string) =>
      !"O0l1i".includes(character) ||
      (includeAmbiguous && "O0l1".includes(character)) ||
      (includeSimilar && "il1".includes(character));
    const isLeftOut = [flags.noUppercase, flags.noLowercase, flags.noNumbers, flags.noSymbols];
    const kinds = [UPPERCASE, LOWERCASE, DIGITS, SYMBOLS]
      .filter((_, index) => !isLeftOut[index])
      .map((kind) => [...kind].filter(isAllowed).join(""));
    if (kinds.length === 0) throw failure("every kind of character is left out");
    const mustOccur = flags.requireEachType ? kinds : [];
    for (;;) {
      const password = randomText(kinds.join(""), Math.max(length, mustOccur.length));
      if (mustOccur.every((kind) => [...password].some((character) => kind.includes(character)))) return password;
    }
  },
});
