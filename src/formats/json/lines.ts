import type { Call } from "../../runtime/call.ts";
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

/** One value from each line that is not blank. */
export function readJsonLines(input: Data, strict: boolean, call: Call, path?: string): ListStream {
  const reader = new JsonReader(strict);
  return streamLines(inputTexts(input, call)).map((line, index) => {
    try {
      return line.trim() === "" ? undefined : reader.read(line);
    } catch (error) {
      throw error instanceof DataFault ? faultError(error, line, { ...JSON_FAULTS, path }, call, index) : error;
    }
  });
}
