import { label, ShellError } from "../../diagnostics/shell-error.ts";
import { type Span, sliceSpan, textOf } from "../../source/source-file.ts";
import { decodeUtf8 } from "../../values/streams/byte-stream.ts";

const NAMED_ESCAPES: Record<string, string> = {
  n: "\n",
  r: "\r",
  t: "\t",
  a: "\x07",
  b: "\b",
  e: "\x1b",
  f: "\f",
  0: "\0",
};
const SELF_ESCAPES = "\"'\\/(){}$^#|~ ";
const ESCAPE = /(?:\\x[\da-fA-F]{2})+|\\u\{[\da-fA-F]{1,6}\}|\\.?/gs;

/** The text that the inside of a double-quoted string stands for, or the error in its first bad escape. */
export function unescapeText(span: Span): string | ShellError {
  const text = textOf(span);
  if (!text.includes("\\")) return text;
  let error: ShellError | undefined;
  const result = text.replace(ESCAPE, (sequence: string, offset: number) => {
    const meaning = meaningOf(sequence);
    if (meaning === undefined) error ??= badEscape(sequence, sliceSpan(span, offset, offset + sequence.length));
    return meaning ?? "";
  });
  return error ?? result;
}

function meaningOf(sequence: string): string | undefined {
  if (sequence.length <= 2) {
    const letter = sequence.slice(1);
    return letter !== "" && SELF_ESCAPES.includes(letter) ? letter : NAMED_ESCAPES[letter];
  }
  if (sequence[1] === "x") return decodeUtf8(Buffer.from(sequence.replaceAll("\\x", ""), "hex"));
  const code = Number.parseInt(sequence.slice(3, -1), 16);
  return code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff) ? undefined : String.fromCodePoint(code);
}

function badEscape(sequence: string, span: Span): ShellError {
  const reasons: Record<string, string> = {
    u: "a Unicode escape is `\\u{…}`, with the hex digits of one character",
    x: "`\\x` takes two hex digits, and the bytes must form UTF-8",
  };
  const labels = [label(span, reasons[sequence[1]] ?? `unrecognized escape \`${sequence}\``)];
  const help = "Write `\\\\` for a backslash, or use single quotes, which have no escapes.";
  return new ShellError("nu::parser::error", "Invalid literal", { labels, help });
}

/** The content of `r#'…'#`, with any number of `#`. */
export function readRawString(text: string): string | undefined {
  return /^r(#+)'(.*)'\1$/s.exec(text)?.[2];
}

export function isQuoted(text: string): boolean {
  return text.length >= 2 && "\"'`".includes(text[0]) && text.endsWith(text[0]);
}
