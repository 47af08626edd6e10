import type { Span } from "../../source/source-file.ts";
import { looksLikeBinary, readBinary } from "../../syntax/literals/binary.ts";
import { readNumber } from "../../syntax/literals/numbers.ts";
import { readDuration, readFilesize } from "../../syntax/literals/quantities.ts";
import { CellPath, PathMember } from "../../values/cell-path.ts";
import { parseRfc3339 } from "../../values/dates/rfc3339.ts";
import { makeRange, type Range } from "../../values/range.ts";
import type { Value } from "../../values/value.ts";
import { DataFault } from "../data-fault.ts";
import { readWholeNumber } from "../huge-integer.ts";

const KEYWORDS = new Map<string, Value>([
  ["true", true],
  ["false", false],
  ["null", null],
]);
const MAY_BE_NUMERIC = /^[\d.+\-iInN]/;
const RANGE = /^(.*?)\.\.(?:([^<=]+?)\.\.)?([<=]?)(.*)$/;
const PATH_MEMBER = /\.(?:"([^"]*)"|'([^']*)'|`([^`]*)`|([^.?!]+))([?!]{0,2})/gy;

/** The value that an unquoted word spells, or undefined if it is only text. */
export function readLiteral(word: string, span: Span): Value | undefined {
  if (word[0] === "$") return readCellPath(word, span);
  const keyword = KEYWORDS.get(word);
  if (keyword !== undefined || !MAY_BE_NUMERIC.test(word)) return keyword;
  if (/^-?\d+$/.test(word)) return readWholeNumber(word);
  if (looksLikeBinary(word)) return readBinary(word) ?? fail("these are not the digits of whole bytes", span);
  return readNumber(word) ?? parseRfc3339(word) ?? readRange(word, span) ?? readFilesize(word) ?? readDuration(word);
}

function readRange(word: string, span: Span): Range | undefined {
  const match = RANGE.exec(word);
  if (!match) return undefined;
  const [start, second, end] = [match[1], match[2], match[4]].map((bound) => (bound ? readNumber(bound) : null));
  if (start === undefined || second === undefined || end === undefined || (start ?? end) === null) return undefined;
  return makeRange(start ?? 0, second, end, match[3] !== "<") ?? fail("this range never reaches its end", span);
}

function readCellPath(word: string, span: Span): CellPath {
  if (word === "$.") return new CellPath([]);
  const found = [...word.slice(1).matchAll(PATH_MEMBER)];
  if (found.length === 0 || `$${found.map(([whole]) => whole).join("")}` !== word) {
    fail("NUON holds only data, never variables or code", span);
  }
  const member = ([, double, single, backtick, bare, marks]: RegExpExecArray) => {
    const key = double ?? single ?? backtick ?? (/^\d+$/.test(bare) ? Number(bare) : bare);
    return new PathMember(key, span, marks.includes("?"), marks.includes("!"));
  };
  return new CellPath(found.map(member));
}

function fail(message: string, span: Span): never {
  throw new DataFault(message, span.start, span.end);
}
