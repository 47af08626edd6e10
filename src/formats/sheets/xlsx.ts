// Only values are read, straight from the XML, which is far lighter and quicker than a whole workbook library.
import { posix } from "node:path";
import { DateTime } from "../../values/dates/date-time.ts";
import { Float, truncateToInt } from "../../values/numbers.ts";
import { Duration } from "../../values/scalars.ts";
import type { Value } from "../../values/value.ts";
import { DataFault } from "../data-fault.ts";
import { localName } from "../xml/parse.ts";
import { visitPart } from "./archive.ts";
import { isoDate, type Localizer, Sheet } from "./sheet.ts";

type NumberKind = "number" | "date" | "duration";

interface Workbook {
  readonly strings: readonly string[];
  /** What a number means in each cell style. */
  readonly kinds: readonly NumberKind[];
  readonly startsIn1904: boolean;
  readonly localize: Localizer;
}

const DAY_MILLISECONDS = 86_400_000;
const ELAPSED_TIME_FORMAT = 46;

/** The wanted sheets by name. Throws a `DataFault` at bad data. */
export function readXlsx(archive: Uint8Array, isWanted: (name: string) => boolean, localize: Localizer) {
  const main = relationships(archive, "").find(({ type }) => type === "officeDocument")?.path ?? "xl/workbook.xml";
  const parts = relationships(archive, main);
  const pathOf = (type: string) => parts.find((part) => part.type === type)?.path ?? `xl/${type}.xml`;
  const paths = new Map<string, string>();
  let startsIn1904 = false;
  const isWorkbook = visitPart(archive, main, {
    open(name, attributes) {
      if (name === "workbookPr") startsIn1904 = ["1", "true"].includes(attributes.date1904);
      if (name !== "sheet" || !isWanted(attributes.name)) return;
      const id = Object.entries(attributes).find(([key]) => localName(key) === "id")?.[1];
      paths.set(attributes.name ?? "", parts.find((part) => part.id === id)?.path ?? "");
    },
  });
  if (!isWorkbook) throw new DataFault("it holds no workbook", 0);
  const strings = sharedStrings(archive, pathOf("sharedStrings"));
  const workbook = { strings, kinds: styleKinds(archive, pathOf("styles")), startsIn1904, localize };
  return new Map([...paths].map(([name, path]) => [name, readSheet(archive, path, workbook)]));
}

function relationships(archive: Uint8Array, owner: string) {
  const folder = posix.dirname(owner);
  const found: { id: string; type: string; path: string }[] = [];
  visitPart(archive, posix.join(folder, "_rels", `${posix.basename(owner)}.rels`), {
    open(name, { Id, Type = "", Target = "" }) {
      const path = Target.startsWith("/") ? Target.slice(1) : posix.join(folder, Target);
      if (name === "Relationship") found.push({ id: Id, type: posix.basename(Type), path });
    },
  });
  return found;
}

/** Gathers the `t` and `v` elements of a string or cell, but not the readings that are set above East Asian text. */
class TextCollector {
  private text: string | undefined = undefined;
  private isInText = false;
  private isInReading = false;

  toggle(name: string, isOpening: boolean): void {
    if (name === "rPh") this.isInReading = isOpening;
    if ((name !== "t" && name !== "v") || this.isInReading) return;
    this.isInText = isOpening;
    this.text ??= "";
  }

  add(text: string): void {
    if (this.isInText) this.text += text;
  }

  take(): string | undefined {
    const { text } = this;
    this.text = undefined;
    if (!text?.includes("_x")) return text;
    return text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
  }
}

function sharedStrings(archive: Uint8Array, path: string): string[] {
  const strings: string[] = [];
  const collector = new TextCollector();
  visitPart(archive, path, {
    open: (name) => collector.toggle(name, true),
    text: (text) => collector.add(text),
    close(name) {
      collector.toggle(name, false);
      if (name === "si") strings.push(collector.take() ?? "");
    },
  });
  return strings;
}

function styleKinds(archive: Uint8Array, path: string): NumberKind[] {
  const codes = new Map<string, string>();
  const kinds: NumberKind[] = [];
  let isInCellStyles = false;
  visitPart(archive, path, {
    open(name, { numFmtId, formatCode }) {
      if (name === "numFmt") codes.set(numFmtId, formatCode);
      if (name === "cellXfs") isInCellStyles = true;
      if (name === "xf" && isInCellStyles) kinds.push(kindOfFormat(Number(numFmtId), codes.get(numFmtId)));
    },
    close(name) {
      if (name === "cellXfs") isInCellStyles = false;
    },
  });
  return kinds;
}

function kindOfFormat(id: number, code: string | undefined): NumberKind {
  if (code === undefined) {
    if (id === ELAPSED_TIME_FORMAT) return "duration";
    const isDate = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 58 && id !== 48 && id !== 49);
    return isDate ? "date" : "number";
  }
  const [symbols] = code.replace(/"[^"]*"|[\\_*]./g, "").split(";");
  if (/\[(?:h+|m+|s+)\]/i.test(symbols)) return "duration";
  return /[dmyhs]/i.test(symbols.replace(/\[[^\]]*\]/g, "")) ? "date" : "number";
}

function readSheet(archive: Uint8Array, path: string, workbook: Workbook): Sheet {
  const sheet = new Sheet();
  const collector = new TextCollector();
  let [row, column] = [-1, -1];
  let [type, style] = ["n", 0];
  const isThere = visitPart(archive, path, {
    open(name, attributes) {
      if (name === "c") {
        column = attributes.r ? columnNumber(attributes.r) : column + 1;
        type = attributes.t ?? "n";
        style = Number(attributes.s ?? 0);
        collector.take();
      } else if (name === "row") {
        row = attributes.r ? Number(attributes.r) - 1 : row + 1;
        column = -1;
      } else {
        collector.toggle(name, true);
      }
    },
    text: (text) => collector.add(text),
    close(name) {
      collector.toggle(name, false);
      const text = name === "c" ? collector.take() : undefined;
      if (text !== undefined && (text !== "" || type !== "n")) {
        sheet.set(row, column, cellValue(text, type, style, workbook));
      }
    },
  });
  if (!isThere) throw new DataFault("one of its sheets is missing", 0);
  return sheet;
}

/** "C7" is in column 2. */
function columnNumber(reference: string): number {
  let number = 0;
  for (let at = 0; reference.charCodeAt(at) >= 0x41; at++) number = number * 26 + (reference.charCodeAt(at) & 0x1f);
  return number - 1;
}

function cellValue(text: string, type: string, style: number, workbook: Workbook): Value {
  if (type === "s") return workbook.strings[Number(text)] ?? null;
  if (type === "b") return text === "1" || text === "true";
  if (type === "d") return isoDate(text, workbook.localize);
  const number = Number(text);
  if (type !== "n" || !Number.isFinite(number)) return text;
  const kind = workbook.kinds[style] ?? "number";
  if (kind === "number" || Math.abs(number) > 3e6) return new Float(number);
  if (kind === "duration") {
    const nanos = truncateToInt(Math.round(number * DAY_MILLISECONDS) * 1e6);
    return nanos === undefined ? new Float(number) : new Duration(nanos);
  }
  // Day 60 is 29 February 1900, which never was.
  const daysFrom1900To1970 = number < 60 ? 25_568 : 25_569;
  const days = number - (workbook.startsIn1904 ? 24_107 : daysFrom1900To1970);
  return workbook.localize(new DateTime(BigInt(Math.round(days * DAY_MILLISECONDS)) * 1_000_000n, 0));
}
