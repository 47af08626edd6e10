import { lazyModule } from "../lazy-module.ts";

/** The schemes of iTerm2-Color-Schemes, each as lines of `key=value`. */
const schemes = lazyModule<readonly string[]>("@electerm/electerm-themes");

const COLOURS = ["black", "red", "green", "yellow", "blue", "purple", "cyan", "white"];
const BRIGHT_COLOURS = COLOURS.map((name) => `bright${name[0].toUpperCase()}${name.slice(1)}`);

/** A name, the sixteen terminal colours, a background and a foreground. */
export type HtmlTheme = Readonly<Record<string, string>>;

export function plainTheme(isDark: boolean): HtmlTheme {
  const [background, foreground] = isDark ? ["black", "white"] : ["white", "black"];
  const shades = [foreground, "red", "green", "#717100", "blue", "#c800c8", "#037979", foreground];
  const colours = [...COLOURS, ...BRIGHT_COLOURS].map((name, index) => [name, shades[index % 8]]);
  return { ...Object.fromEntries(colours), background, foreground };
}

export function allThemes(): HtmlTheme[] {
  return schemes().map((scheme) => {
    const setting = (key: string) => new RegExp(`^${key}=(.*)`, "m").exec(scheme)?.[1] ?? "";
    const colour = (name: string) =>
      setting(`terminal:${name.replace("purple", "magenta").replace("Purple", "Magenta")}`);
    const colours = [...COLOURS, ...BRIGHT_COLOURS, "background", "foreground"].map((name) => [name, colour(name)]);
    return { name: setting("themeName"), ...Object.fromEntries(colours) };
  });
}

/** Turns colour and bold escapes into spans, and drops all other escapes of that kind. */
export function coloursToSpans(html: string, theme: HtmlTheme): string {
  let colour: string | undefined;
  let isBold = false;
  let isOpen = false;
  const converted = html.replace(/\x1b\[([\d;]*)m/g, (_, parameters: string) => {
    const codes = parameters.split(";").map(Number);
    for (let code = codes.shift(); code !== undefined; code = codes.shift()) {
      if (code === 0 || code === 1 || code === 22) isBold = code === 1;
      if (code === 0 || code === 39) colour = undefined;
      if (code >= 30 && code <= 37) colour = theme[COLOURS[code - 30]];
      if (code >= 90 && code <= 97) colour = theme[BRIGHT_COLOURS[code - 90]];
      if (code !== 38 && code !== 48) continue;
      const [form, ...channels] = codes.splice(0, codes[0] === 2 ? 4 : 2);
      if (code === 38 && form === 2) colour = `rgb(${channels.join(",")})`;
    }
    const closing = isOpen ? "</span>" : "";
    isOpen = isBold || colour !== undefined;
    const style = `color:${colour ?? theme.foreground};${isBold ? "font-weight:bold;" : ""}`;
    return isOpen ? `${closing}<span style='${style}'>` : closing;
  });
  return isOpen ? `${converted}</span>` : converted;
}
