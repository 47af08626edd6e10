import { styleOf, usesColour } from "../runtime/config/colours.ts";
import type { Context } from "../runtime/context.ts";
import { sgrOf } from "../terminal/style.ts";
import type { Value } from "../values/value.ts";

const REVERSED = "\x1b[7m";

/** The configured styles for what is drawn straight on the terminal. Each is "" when colour is off. */
export class Palette {
  readonly isColoured: boolean;
  private readonly context: Context;

  constructor(context: Context) {
    this.context = context;
    this.isColoured = usesColour(context, { isTerminal: true });
  }

  of(style: Value | undefined): string {
    return this.isColoured ? sgrOf(styleOf(style ?? null)) : "";
  }

  /** An entry of `color_config`. */
  entry(name: string): string {
    return this.of(this.context.settings.get(`color_config.${name}`));
  }

  /** A style that must show even without colour, as a selection must. */
  standout(style: Value | undefined): string {
    return this.of(style) || REVERSED;
  }
}
