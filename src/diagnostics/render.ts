import { renderFancy } from "./render/fancy.ts";
import { renderJson } from "./render/json.ts";
import type { RenderOptions } from "./render/options.ts";
import { renderPlain } from "./render/plain.ts";
import { renderShort } from "./render/short.ts";
import type { ShellError } from "./shell-error.ts";

export type { ErrorStyle, Highlight, RenderOptions } from "./render/options.ts";

const RENDERERS = { fancy: renderFancy, nested: renderFancy, plain: renderPlain, short: renderShort, json: renderJson };

/** The report for one error and its causes, ending in a newline. */
export function renderError(error: ShellError, options: RenderOptions): string {
  return `${RENDERERS[options.style](error, options).join("\n")}\n`;
}
