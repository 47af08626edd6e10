const CONTROL_SEQUENCE = String.raw`\x1b\[[0-?]*[ -/]*[@-~]?`;
const COMMAND_STRING = String.raw`\x1b[\]PX^_][^\x07\x1b]*(?:\x07|\x1b\\)?`;
const SHORT_ESCAPE = String.raw`\x1b[ -/]*[0-~]?`;

/** Any escape sequence, even one that is cut short. It is one group, so that `split` keeps the sequences. */
const ESCAPE = new RegExp(`(${CONTROL_SEQUENCE}|${COMMAND_STRING}|${SHORT_ESCAPE})`, "g");
const CONTROL_CHARACTER = /[\0-\x08\x0b-\x1f\x7f-\x9f]/g;
const COLOUR = /^\x1b\[[\d;:]*m$/;
const LINK = /^\x1b\]8;[^;\0-\x1f\x7f-\x9f]*;[^\0-\x1f\x7f-\x9f]*(?:\x07|\x1b\\)$/;

export const LINK_END = "\x1b]8;;\x1b\\";

/** The text without its escape sequences. Tabs, line breaks and other control characters stay. */
export function stripAnsi(text: string): string {
  return text.includes("\x1b") ? text.replace(ESCAPE, "") : text;
}

/** Text at the even positions, and escape sequences at the odd ones. */
export function splitEscapes(text: string): string[] {
  return text.split(ESCAPE);
}

export function isColourEscape(sequence: string): boolean {
  return COLOUR.test(sequence);
}

/** Removes whatever could move the cursor or command the terminal. Colours, links, tabs and line feeds stay. */
export function keepColoursAndLinks(text: string): string {
  const clean = (part: string, index: number) => {
    if (index % 2 === 0) return part.replace(CONTROL_CHARACTER, "");
    return COLOUR.test(part) || LINK.test(part) ? part : "";
  };
  return splitEscapes(text).map(clean).join("");
}

/** Text that opens a URL when it is clicked. */
export function hyperlink(url: string, text: string): string {
  return `\x1b]8;;${url}\x1b\\${text}${LINK_END}`;
}
