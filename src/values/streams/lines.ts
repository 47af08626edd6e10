import { after } from "./eventually.ts";
import type { Stream } from "./stream.ts";

/** Splits at LF or CRLF. A final line break starts no empty line. */
export function splitLines(text: string): string[] {
  const lines = text.includes("\r") ? text.split(/\r?\n/) : text.split("\n");
  if (lines.at(-1) === "") lines.pop();
  return lines;
}

/** The lines of a text that arrives in pieces, each given as soon as it is complete. */
export function streamLines(texts: Stream<string>): Stream<string> {
  let unfinished = "";
  const split = (text: string | undefined) => {
    if (text === undefined && unfinished === "") return undefined;
    const end = text === undefined ? 0 : text.lastIndexOf("\n") + 1;
    if (text !== undefined && end === 0) {
      unfinished += text;
      return [];
    }
    const complete = unfinished + (text?.slice(0, end) ?? "");
    unfinished = text?.slice(end) ?? "";
    return splitLines(complete);
  };
  return texts.reshape(() => after(texts.next(), split)).flatMap((lines) => lines);
}
