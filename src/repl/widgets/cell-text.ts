import { ShellError } from "../../diagnostics/shell-error.ts";
import { stripAnsi } from "../../terminal/escapes.ts";
import { abbreviateValue, type DisplaySettings } from "../../values/display.ts";
import type { Value } from "../../values/value.ts";
import { oneLine } from "../terminal/layout.ts";

/** Wider than any terminal. */
const LONGEST = 1000;

/** A value on one line, without colours. */
export function cellText(value: Value | undefined, display: DisplaySettings): string {
  if (value instanceof ShellError) return oneLine(`error: ${value.message}`);
  const start = value instanceof Uint8Array ? value.subarray(0, LONGEST) : (value ?? null);
  return oneLine(stripAnsi(abbreviateValue(start, display).slice(0, LONGEST)));
}
