import type { Call } from "../../runtime/call.ts";
import { Rec } from "../../values/record.ts";
import { streamLines } from "../../values/streams/lines.ts";
import type { Data, ListStream } from "../../values/streams/pipe-data.ts";
import { inputTexts } from "../conversion.ts";
import { DataFault, type FaultStyle, faultError } from "../data-fault.ts";
import { JsonReader } from "./read.ts";

export const JSON_FAULTS: FaultStyle = {
  language: "json",
  code: "nu::shell::error",
  message: "Error while parsing JSON text",
};

const STRAY_LINE_HELP = "`open --raw FILE | from json --objects` takes such a line as a string.";

/** One value from each line that is not blank. In the file at `path`, bare text after a record is a fault. */
export function readJsonLines(input: Data, strict: boolean, call: Call, path?: string): ListStream {
  const reader = new JsonReader(strict);
  let hasRecords = false;
  return streamLines(inputTexts(input, call)).map((line, index) => {
    try {
      if (line.trim() === "") return undefined;
      const value = reader.read(line);
      if (value instanceof Rec) hasRecords = true;
      else if (path && hasRecords && value === line.trim())
        throw new DataFault("this line is not JSON", 0, line.length, STRAY_LINE_HELP);
      return value;
    } catch (error) {
      throw error instanceof DataFault ? faultError(error, line, { ...JSON_FAULTS, path }, call, index) : error;
    }
  });
}
