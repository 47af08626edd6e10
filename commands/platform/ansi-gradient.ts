import {
  defineCommand,
  invalidValue,
  missingParameter,
  option,
  Rec,
  rest,
  type Span,
  shellError,
  t,
  toggle,
} from "../../src/kit.ts";
import { RESET } from "../../src/terminal/style.ts";
import { mapTexts, TEXT_IO } from "./ansi-text.ts";

/** Evenly spaced colours, each as 0xRRGGBB. */
type Gradient = readonly number[];

const NAMED: ReadonlyMap<string, Gradient> = new Map([
  ["atlast", [0xfeac5e, 0xc79dd0, 0x4bc0c8]],
  ["crystal", [0xbdfff3, 0x5ac29a]],
  ["teen", [0x77a1d3, 0x79cbca, 0xe684ae]],
  ["mind", [0x473b7b, 0x3584a7, 0x30d2be]],
  ["morning", [0xff5f6d, 0xffc371]],
  ["vice", [0x5ee7df, 0xb490ca]],
  ["passion", [0xf43b47, 0x453a94]],
  ["fruit", [0xff4e50, 0xf9d423]],
  ["retro", [0x3f51b1, 0x5a55ae, 0x7b5fac, 0x8f6aae, 0xa86aa4, 0xc56a9b, 0xcc6b8e, 0xf18271, 0xf3a469]],
  ["summer", [0xfdbb2d, 0x22c1c3]],
  ["rainbow", [0xbd1354, 0xe46c21, 0xe2a61d, 0x2ea32c, 0x3653ee, 0x572083]],
  ["pastel", [0xffdfcc, 0xfff3db, 0xcbebc3, 0xadd7db, 0x898fad]],
  ["monsoon", [0xb5c7cc, 0x8ba1ad, 0x587b89, 0x244c66, 0x407d6c, 0x7db290]],
  ["forest", [0x453730, 0x825e41, 0x2c3e39, 0x415a45, 0x6c7058]],
  ["instagram", [0x833ab4, 0xfd1d1d, 0xfcb045]],
]);

export const ansiGradient = defineCommand({
  name: "ansi gradient",
  category: "platform",
  summary: "Colour text so that it fades from one colour into another.",
  details: "An end that is left out is black.",
  io: [...TEXT_IO, "nothing -> string"],
  takes: "data",
  args: { cellPath: rest(t.cellPath, "The cells to colour, in a record or table.") },
  flags: {
    fgstart: option(t.string, "a", "The first letter's colour, as 0xRRGGBB."),
    fgend: option(t.string, "b", "The colour that the letters fade into."),
    fgnamed: option(t.string, "F", "A gradient from --list, for the letters."),
    bgstart: option(t.string, "c", "The colour behind the first letter, as 0xRRGGBB."),
    bgend: option(t.string, "d", "The colour that the background fades into."),
    bgnamed: option(t.string, "B", "A gradient from --list, for the background."),
    list: toggle("l", "Show the named gradients instead."),
  },
  effects: "none",
  examples: [
    {
      about: "Fade from blue to black",
      code: "'hi' | ansi gradient --fgstart '0x0000c8'",
      result: '"\\e[38;2;0;0;200mh\\e[38;2;0;0;100mi\\e[0m"',
    },
    { about: "Use a named gradient", code: "'all tests pass' | ansi gradient --fgnamed summer" },
  ],
  run(input, flags, call) {
    if (flags.list) return [...NAMED].map(([name, stops]) => Rec.of({ name, text: fade("Nerite Gradient", stops) }));
    const gradientOf = (layer: "fg" | "bg") => {
      const name = flags[`${layer}named`];
      if (name !== undefined) return namedGradient(name, call.spans[`${layer}named`]);
      const ends = [`${layer}start`, `${layer}end`] as const;
      if (ends.every((end) => flags[end] === undefined)) return undefined;
      return ends.map((end) => hexColour(flags[end] ?? "0x000000", call.spans[end]));
    };
    const [foreground, background] = [gradientOf("fg"), gradientOf("bg")];
    if (!foreground && !background) throw missingParameter("a foreground or background colour", call.head);
    if (input === null) return null;
    return mapTexts(input, flags.cellPath, call, (text) => fade(text, foreground, background));
  },
});

function namedGradient(name: string, span: Span): Gradient {
  const gradient = NAMED.get(name.toLowerCase());
  if (gradient) return gradient;
  const help = `The gradients are ${[...NAMED.keys()].join(", ")}.`;
  throw shellError("unsupported_input", "Unsupported input", span, "no gradient has this name", help);
}

function hexColour(text: string, span: Span): number {
  const digits = /^(?:0x|#)?([\da-f]{6})$/i.exec(text)?.[1];
  if (digits === undefined) throw invalidValue("a colour such as 0x40c9ff", `'${text}'`, span);
  return Number.parseInt(digits, 16);
}

function fade(text: string, foreground: Gradient | undefined, background?: Gradient): string {
  const step = Math.fround(1 / [...text].length);
  const letters = [...text].map((letter, index) => {
    const position = Math.fround(index * step);
    const layers = [
      background && `48;2;${colourAt(background, position)}`,
      foreground && `38;2;${colourAt(foreground, position)}`,
    ];
    return `\x1b[${layers.filter(Boolean).join(";")}m${letter}`;
  });
  return text && letters.join("") + RESET;
}

/** The red, green and blue at a position from 0 to 1. Single precision gives the very digits that Nushell does. */
function colourAt(stops: Gradient, position: number): string {
  const scaled = Math.fround(position * (stops.length - 1));
  const stop = Math.min(Math.floor(scaled), stops.length - 2);
  const share = Math.fround(scaled - stop);
  const part = (colour: number, shift: number, weight: number) =>
    Math.trunc(Math.fround(((colour >> shift) & 255) * weight));
  const channel = (shift: number) =>
    part(stops[stop], shift, Math.fround(1 - share)) + part(stops[stop + 1], shift, share);
  return [16, 8, 0].map(channel).join(";");
}
