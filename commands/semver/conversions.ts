import {
  type Call,
  defineCommand,
  describeType,
  genericError,
  isInt,
  mapCells,
  Rec,
  toggle,
  type Value,
} from "../../src/kit.ts";
import { cellsArgument } from "../strings/text-cells.ts";
import { Requirement } from "./requirement.ts";
import { BUILD, PRERELEASE, Version } from "./version.ts";

export const loose = toggle("l", "Accept a `v` before a version, as in v1.2.3 or V-1.2.3.");

export const intoSemver = defineCommand({
  name: "into semver",
  category: "conversions",
  summary: "Read a text or record as a semantic version, which compares and sorts as one.",
  details: "Its fields are major, minor, patch, pre, build and prefix. A record needs the first three.",
  keywords: ["version"],
  io: [
    "string -> semver",
    "record -> semver",
    "record -> record",
    "list<string> -> list<semver>",
    "list<semver> -> list<semver>",
    "table -> list<semver>",
    "table -> table",
    "any -> semver",
  ],
  takes: "data",
  args: cellsArgument,
  flags: { loose },
  effects: "none",
  examples: [
    { about: "Compare by number", code: "('1.10.0' | into semver) > '1.9.0'", result: "true" },
    { about: "Read a tag", code: "'v4.7.1' | into semver --loose | get minor", result: "7" },
  ],
  run: (input, args, call) => mapCells(input, args.rest, call, (cell) => toVersion(cell, args.loose, call)),
});

export const intoSemverRange = defineCommand({
  name: "into semver-range",
  category: "conversions",
  summary: "Read a text as conditions on a version, to test with `in` or `has`.",
  details: "It is written as Cargo writes it: `^1.2`, `~1.2.3`, `1.*`, or comparisons with commas between them.",
  keywords: ["version", "requirement"],
  io: ["string -> semver-range", "semver-range -> semver-range"],
  takes: "value",
  flags: { loose },
  effects: "none",
  examples: [
    { about: "Test a version", code: "('2.4.0' | into semver) in ('>=2.1, <3' | into semver-range)", result: "true" },
  ],
  run(input, args, call) {
    const requirement = typeof input === "string" ? Requirement.parse(input, args.loose) : input;
    if (requirement instanceof Requirement) return requirement;
    const message = `Cannot convert "${call.display(input)}" to a semver range`;
    throw genericError(message, call.inputSpan, "not a range of versions", "Ranges look like `^1.2` or `>=1.0, <2`.");
  },
});

function toVersion(value: Value, allowsPrefix: boolean, call: Call): Version {
  if (value instanceof Version) return value;
  if (value instanceof Rec) return fromRecord(value, call);
  if (typeof value !== "string") {
    throw genericError(`Cannot convert ${describeType(value)} to semver`, call.inputSpan, "not a string or record");
  }
  const version = Version.parse(value, allowsPrefix);
  if (version) return version;
  const help = "A version has three numbers, as in 1.2.3; --loose allows a `v` before them.";
  throw genericError(`Cannot convert "${value}" to a semver`, call.inputSpan, "not a semantic version", help);
}

function fromRecord(record: Rec, call: Call): Version {
  const fault = (text: string) => genericError("Cannot convert record to semver", call.inputSpan, text);
  const number = (name: string) => {
    const cell = record.get(name);
    if (!isInt(cell) || cell < 0) throw fault(`'${name}' must be a whole number, zero or more`);
    return BigInt(cell);
  };
  const text = (name: string, form: string) => {
    const cell = record.get(name);
    if (typeof cell !== "string") return "";
    if (!new RegExp(`^(?:${form})?$`).test(cell)) throw fault(`'${cell}' cannot be the ${name} part`);
    return cell;
  };
  const numbers = ["major", "minor", "patch"].map(number);
  return new Version({
    numbers,
    pre: text("pre", PRERELEASE),
    build: text("build", BUILD),
    prefix: text("prefix", ".*"),
  });
}
