import { Float, truncateToInt } from "../../values/numbers.ts";
import { Duration } from "../../values/scalars.ts";
import type { Value } from "../../values/value.ts";
import { DataFault } from "../data-fault.ts";
import type { Attributes } from "../xml/parse.ts";
import { visitPart } from "./archive.ts";
import { isoDate, type Localizer, Sheet } from "./sheet.ts";

const TIME = /^(-?)P(?:(\d+)D)?T(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?$/;
const MAX_SPACES = 32_767;

/** The wanted sheets by name. Throws a `DataFault` at bad data. */
export function readOds(archive: Uint8Array, isWanted: (name: string) => boolean, localize: Localizer) {
  const sheets = new Map<string, Sheet>();
  let sheet: Sheet | undefined;
  let [row, column, rowRepeats] = [0, 0, 1];
  let cell: Attributes = {};
  let paragraphs: string[] = [];
  let isInParagraph = false;
  let isInNote = false;
  const write = (text: string) => {
    if (isInParagraph) paragraphs[paragraphs.length - 1] += text;
  };
  const endCell = () => {
    const repeats = count(cell["table:number-columns-repeated"]);
    const value = cellValue(cell, paragraphs, localize);
    // Empty cells are repeated to the very edge of the sheet, and cost nothing here.
    for (let index = 0; sheet && value !== undefined && index < repeats * rowRepeats; index++) {
      sheet.set(row + Math.floor(index / repeats), column + (index % repeats), value);
    }
    column += repeats;
  };
  const isThere = visitPart(archive, "content.xml", {
    open(name, attributes) {
      if (name === "table") {
        const title = attributes["table:name"] ?? "";
        sheet = isWanted(title) ? new Sheet() : undefined;
        if (sheet) sheets.set(title, sheet);
        row = 0;
      } else if (name === "table-row") [column, rowRepeats] = [0, count(attributes["table:number-rows-repeated"])];
      else if (name.endsWith("table-cell")) [cell, paragraphs] = [attributes, []];
      else if (name === "annotation") isInNote = true;
      else if (name === "p" && !isInNote) isInParagraph = paragraphs.push("") > 0;
      else if (name === "s") write(" ".repeat(Math.min(count(attributes["text:c"]), MAX_SPACES)));
      else if (name === "tab" || name === "line-break") write(name === "tab" ? "\t" : "\n");
    },
    text: write,
    close(name) {
      if (name === "table-row") row += rowRepeats;
      else if (name.endsWith("table-cell")) endCell();
      else if (name === "annotation") isInNote = false;
      else if (name === "p") isInParagraph = false;
    },
  });
  if (!isThere) throw new DataFault("it holds no spreadsheet", 0);
  return sheets;
}

function count(text: string | undefined): number {
  return Math.max(1, Math.floor(Number(text)) || 1);
}

function cellValue(cell: Attributes, paragraphs: readonly string[], localize: Localizer): Value | undefined {
  const type = cell["office:value-type"];
  if (type === undefined && paragraphs.length === 0) return undefined;
  if (type === "date") return isoDate(cell["office:date-value"] ?? "", localize);
  if (type === "boolean") return cell["office:boolean-value"]?.toLowerCase() === "true";
  if (type === "time") return durationOf(cell["office:time-value"] ?? "");
  if (type !== "string" && cell["office:value"] !== undefined) return new Float(Number(cell["office:value"]));
  return cell["office:string-value"] ?? paragraphs.join("\n");
}

function durationOf(text: string): Value {
  const match = TIME.exec(text);
  if (!match) return text;
  const [days, hours, minutes, seconds] = match.slice(2).map((digits) => Number(digits ?? 0));
  const total = ((days * 24 + hours) * 60 + minutes) * 60 + seconds;
  const nanos = truncateToInt(Math.round(total * 1e9) * (match[1] ? -1 : 1));
  return nanos === undefined ? text : new Duration(nanos);
}
