import type { Hash } from "node:crypto";
import {
  after,
  ByteStream,
  defineCommand,
  defineGroup,
  describeType,
  mapCells,
  toggle,
  wrongInputType,
} from "../../src/kit.ts";
import { lazyModule } from "../../src/lazy-module.ts";
import { cellsArgument } from "../strings/text-cells.ts";

const crypto = lazyModule<typeof import("node:crypto")>("node:crypto");

const DIGEST = "oneof<string, binary>";

function defineDigest(algorithm: string, title: string, startOfTea: string) {
  return defineCommand({
    name: `hash ${algorithm}`,
    category: "hash",
    summary: `Give the ${title} digest of some text or bytes.`,
    keywords: ["checksum", "digest"],
    io: [
      `string -> ${DIGEST}`,
      `binary -> ${DIGEST}`,
      `list<string> -> list<${DIGEST}>`,
      `list<binary> -> list<${DIGEST}>`,
      "table -> table",
      "record -> record",
    ],
    takes: "data",
    args: cellsArgument,
    flags: { binary: toggle("b", "Give bytes, not hexadecimal text.") },
    effects: "none",
    examples: [
      { about: "Make a short label", code: `'tea' | hash ${algorithm} | str substring ..7`, result: `'${startOfTea}'` },
    ],
    run(input, { rest: paths, binary }, call) {
      const finish = (hash: Hash) => (binary ? hash.digest() : hash.digest("hex"));
      if (input instanceof ByteStream && paths.length === 0) {
        const hash = crypto().createHash(algorithm);
        const reading = input.chunks.forEach((chunk) => hash.update(chunk));
        return after(reading, () => finish(hash));
      }
      return mapCells(input, paths, call, (cell) => {
        if (typeof cell === "string" || cell instanceof Uint8Array) {
          return finish(crypto().createHash(algorithm).update(cell));
        }
        throw wrongInputType("string or binary", describeType(cell), call);
      });
    },
  });
}

export const hashCommands = [
  defineGroup("hash", "hash", "Compute checksums."),
  defineDigest("md5", "MD5", "7239ea2b"),
  defineDigest("sha256", "SHA-256", "a9f74d1e"),
];
