// What the shell tells the terminal about itself, as `$env.config.shell_integration` allows.
import { hostname } from "node:os";
import { pathToFileURL } from "node:url";
import type { Context } from "../runtime/context.ts";
import { shortDirectory } from "./directories.ts";
import { oneLine } from "./terminal/layout.ts";

function isOn(context: Context, feature: string): boolean {
  return context.env.text("TERM") !== "dumb" && context.settings.get(`shell_integration.${feature}`) === true;
}

function osc(context: Context, feature: string, body: string): string {
  // The Linux console prints these instead of ignoring them.
  return isOn(context, feature) && context.env.text("TERM") !== "linux" ? `\x1b]${oneLine(body)}\x1b\\` : "";
}

/** Marks the start of the prompt (A), of the entry (B) or of its output (C), or the end of that with a status (D). */
export function zoneMark(context: Context, zone: string): string {
  const isVsCode = context.env.text("TERM_PROGRAM") === "vscode" && isOn(context, "osc633");
  return isVsCode ? osc(context, "osc633", `633;${zone}`) : osc(context, "osc133", `133;${zone}`);
}

export function beforePrompt(context: Context): string {
  return [
    isOn(context, "reset_application_mode") ? "\x1b[?1l" : "",
    osc(context, "osc2", `2;${shortDirectory(context)}`),
    osc(context, "osc7", `7;file://${hostname()}${pathToFileURL(context.cwd).pathname}`),
    osc(context, "osc9_9", `9;9;${context.cwd}`),
    zoneMark(context, "A"),
  ].join("");
}

export function beforeRunning(context: Context, entry: string): string {
  const [command] = entry.trim().split(/\s/, 1);
  return osc(context, "osc2", `2;${shortDirectory(context)}> ${command}`) + zoneMark(context, "C");
}
