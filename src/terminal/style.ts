/** How text looks. Colours are SGR parameters for the foreground, such as "31" or "38;5;242". */
export interface Style {
  readonly foreground?: string;
  readonly background?: string;
  /** SGR numbers, such as 1 for bold. */
  readonly attributes?: readonly number[];
}

export const RESET = "\x1b[0m";

/** The escape sequence that turns a style on, or "" for a style that changes nothing. */
export function sgrOf({ foreground, background, attributes = [] }: Style): string {
  const parameters = [...new Set(attributes)].sort((left, right) => left - right).map(String);
  if (background) parameters.push(asBackground(background));
  if (foreground) parameters.push(foreground);
  return parameters.length > 0 ? `\x1b[${parameters.join(";")}m` : "";
}

/** The text in the style that `sgr` turns on. */
export function paint(sgr: string, text: string): string {
  return sgr === "" ? text : sgr + text + RESET;
}

function asBackground(colour: string): string {
  return colour.replace(/^\d+/, (code) => String(Number(code) + 10));
}
