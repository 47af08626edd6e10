import { namedAttributes, namedStyle } from "../../terminal/colour-names.ts";
import { type Style, sgrOf } from "../../terminal/style.ts";
import { Rec } from "../../values/record.ts";
import type { Output } from "../../values/streams/byte-stream.ts";
import type { Value } from "../../values/value.ts";
import type { Context } from "../context.ts";

/** Whether text for this output is coloured: by `use_ansi_coloring`, then the usual variables, then its being a terminal. */
export function usesColour(context: Context, output: Pick<Output, "isTerminal">): boolean {
  const setting = context.settings.get("use_ansi_coloring");
  if (typeof setting === "boolean") return setting;
  if (isSwitchedOn(context, "FORCE_COLOR")) return true;
  if (isSwitchedOn(context, "NO_COLOR")) return false;
  return isSwitchedOn(context, "CLICOLOR") ?? (output.isTerminal && context.env.text("TERM") !== "dumb");
}

function isSwitchedOn(context: Context, name: string): boolean | undefined {
  const value = context.env.get(name);
  if (value === undefined) return undefined;
  return value !== null && !/^(|0|false)$/i.test(String(value).trim());
}

/** The escape sequence for an entry of `$env.config.color_config`, such as "header". It is "" for a closure. */
export function configuredSgr(context: Context, entry: string): string {
  return sgrOf(styleOf(context.settings.get(`color_config.${entry}`)));
}

/** A style as settings spell it: a name, or a record of `fg`, `bg` and `attr`. Anything else changes nothing. */
export function styleOf(value: Value): Style {
  if (typeof value === "string") return styleNamed(value);
  if (!(value instanceof Rec)) return {};
  const colour = (key: string) => {
    const name = value.get(key);
    return typeof name === "string" ? styleNamed(name).foreground : undefined;
  };
  const words = [value.get("attr") ?? []].flat().filter((word) => typeof word === "string");
  return { foreground: colour("fg"), background: colour("bg"), attributes: namedAttributes(words.join(" ")) };
}

function styleNamed(name: string): Style {
  return namedStyle(name) ?? (name.startsWith("#") ? {} : { foreground: "39" });
}
