import { asParsed, inputBytes } from "../../src/formats/conversion.ts";
import { DataFault } from "../../src/formats/data-fault.ts";
import { readOds } from "../../src/formats/sheets/ods.ts";
import { readXlsx } from "../../src/formats/sheets/xlsx.ts";
import {
  after,
  type DateTime,
  defineCommand,
  needsPositive,
  option,
  Rec,
  shellError,
  t,
  toggle,
} from "../../src/kit.ts";
import { fromWallClock } from "../../src/values/dates/zones.ts";
import { zoneOf } from "../date/local-zone.ts";

const FORMATS = [
  { extension: "xlsx", title: "an Excel workbook", read: readXlsx },
  { extension: "ods", title: "an OpenDocument spreadsheet", read: readOds },
];

export const fromSpreadsheets = FORMATS.map(({ extension, title, read }) =>
  defineCommand({
    name: `from ${extension}`,
    category: "formats",
    summary: `Read ${title} as a record with one table for each sheet.`,
    details: "A formula gives the result that was saved with it. Dates are taken to be in the local time zone.",
    io: ["binary -> record"],
    takes: "data",
    flags: {
      sheets: option(t.list(t.string), "s", "Read only the sheets with these names."),
      noheaders: toggle("n", "The first row is data; name the columns column0, column1 and so on."),
      firstRow: option(t.int, "f", "Start at this row, counted from 0, to pass over a title."),
      preferIntegers: toggle("i", "Give whole numbers as ints instead of floats."),
      detect: toggle(null, "Pass over a title and empty rows, as `open` does."),
    },
    effects: "none",
    examples: [
      {
        about: "Read one sheet from its third row",
        code: `open --raw stock.${extension} | from ${extension} -s [May] -f 2`,
      },
    ],
    run(input, { sheets = [], ...options }, call) {
      if ((options.firstRow ?? 0) < 0) throw needsPositive(call.spans.firstRow);
      const isWanted = (name: string) => sheets.length === 0 || sheets.includes(name);
      const zone = zoneOf(call);
      const localize = (wallClock: DateTime) => fromWallClock(wallClock.parts, zone) ?? wallClock;
      return after(inputBytes(input, call), (bytes) => {
        try {
          const found = [...read(bytes, isWanted, localize)];
          return asParsed(Rec.fromEntries(found.map(([name, sheet]) => [name, sheet.toTable(options)])), call);
        } catch (error) {
          if (!(error instanceof DataFault)) throw error;
          const text = `cannot read this as ${extension}: ${error.message}`;
          throw shellError("unsupported_input", "Unsupported input", call.inputSpan, text, error.help);
        }
      });
    },
  }),
);
