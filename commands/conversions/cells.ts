import { type Call, cantConvert, rest, type ShellError, t } from "../../src/kit.ts";

export const cellsArgument = { rest: rest(t.cellPath, "The cells to convert, in a record or table.") };

export const CELL_IO = ["table -> table", "record -> record"];

/** A failure to read some text, which quotes it: the input's place in the source does not say which row it was. */
export function unreadable(text: string, target: string, call: Call, advice?: string): ShellError {
  const shown = JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
  const help = `${shown} does not read as ${target === "int" ? "an" : "a"} ${target}.`;
  return cantConvert("string", target, call.inputSpan, advice ? `${help} ${advice}` : help);
}
