import { Closure } from "../runtime/closure.ts";
import type { Context } from "../runtime/context.ts";
import { paint } from "../terminal/style.ts";
import { displayValue } from "../values/display.ts";
import { shortDirectory } from "./directories.ts";
import type { Prompt } from "./editor/editor-screen.ts";
import { Palette } from "./palette.ts";
import type { Runner } from "./runner.ts";
import { oneLine } from "./terminal/layout.ts";

const VARIABLES: Readonly<Record<keyof Prompt, string>> = {
  left: "PROMPT_COMMAND",
  right: "PROMPT_COMMAND_RIGHT",
  emacs: "PROMPT_INDICATOR",
  vi_insert: "PROMPT_INDICATOR_VI_INSERT",
  vi_normal: "PROMPT_INDICATOR_VI_NORMAL",
  continuation: "PROMPT_MULTILINE_INDICATOR",
};

const USUAL_INDICATORS = { emacs: "> ", vi_insert: ": ", vi_normal: "> ", continuation: "::: " };

export function withUsualIndicators({ env }: Context): Context["env"] {
  const unset = Object.entries(USUAL_INDICATORS).map(([part, text]) => [VARIABLES[part as keyof Prompt], text]);
  return unset.reduce((all, [name, text]) => all.with(name, all.get(name) ?? text), env);
}

export async function currentPrompt(runner: Runner): Promise<Prompt> {
  const { context } = runner.engine;
  const palette = new Palette(context);
  const status = context.env.get("LAST_EXIT_CODE") ?? 0;
  const left = paint(palette.of("green_bold"), oneLine(shortDirectory(context)));
  const right = status === 0 ? "" : paint(palette.of("red"), `exit ${status}`);
  return { left, right, ...USUAL_INDICATORS, ...(await configuredParts(runner, "")) };
}

/** What replaces parts of the prompt once its entry is submitted. */
export function transientPrompt(runner: Runner): Promise<Partial<Prompt>> {
  return configuredParts(runner, "TRANSIENT_");
}

async function configuredParts(runner: Runner, prefix: string): Promise<Partial<Prompt>> {
  const parts: Record<string, string> = {};
  for (const [part, name] of Object.entries(VARIABLES)) {
    const setting = runner.engine.context.env.get(prefix + name) ?? null;
    if (setting === null) continue;
    const text = await runner.attempt(async (context) => {
      const value = setting instanceof Closure ? await setting.value(context.fork(), null) : setting;
      return displayValue(value, context.settings.display);
    });
    if (text !== undefined) parts[part] = part === "right" ? text.replaceAll("\n", "") : text;
  }
  return parts;
}
