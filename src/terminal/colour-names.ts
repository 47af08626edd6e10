import type { Style } from "./style.ts";

/** Name, abbreviation and SGR number. */
export const BASIC_COLOURS: readonly (readonly [string, string, number])[] = [
  ["green", "g", 32],
  ["light_green", "lg", 92],
  ["red", "r", 31],
  ["light_red", "lr", 91],
  ["blue", "b", 34],
  ["light_blue", "lu", 94],
  ["black", "k", 30],
  ["light_gray", "ligr", 97],
  ["yellow", "y", 33],
  ["light_yellow", "ly", 93],
  ["purple", "p", 35],
  ["light_purple", "lp", 95],
  ["magenta", "m", 35],
  ["light_magenta", "lm", 95],
  ["cyan", "c", 36],
  ["light_cyan", "lc", 96],
  ["white", "w", 37],
  ["dark_gray", "dgr", 90],
  ["default", "def", 39],
];

/** What may follow a basic colour, as in `red_bold` or `rb`. */
export const COLOUR_VARIANTS: readonly (readonly [string, string, number])[] = [
  ["bold", "b", 1],
  ["underline", "u", 4],
  ["italic", "i", 3],
  ["dimmed", "d", 2],
  ["reverse", "r", 7],
  ["blink", "bl", 5],
  ["strike", "st", 9],
];

/** The customary names of xterm's 256 colours, in order. A letter tells apart those that share a name. */
const XTERM_NAMES = `
  black maroon green olive navy purplea teal silver grey red lime yellow blue fuchsia aqua white grey0 navyblue
  darkblue blue3a blue3b blue1 darkgreen deepskyblue4a deepskyblue4b deepskyblue4c dodgerblue3 dodgerblue2 green4
  springgreen4 turquoise4 deepskyblue3a deepskyblue3b dodgerblue1 green3a springgreen3a darkcyan lightseagreen
  deepskyblue2 deepskyblue1 green3b springgreen3b springgreen2a cyan3 darkturquoise turquoise2 green1 springgreen2b
  springgreen1 mediumspringgreen cyan2 cyan1 darkreda deeppink4a purple4a purple4b purple3 blueviolet orange4a grey37
  mediumpurple4 slateblue3a slateblue3b royalblue1 chartreuse4 darkseagreen4a paleturquoise4 steelblue steelblue3
  cornflowerblue chartreuse3a darkseagreen4b cadetbluea cadetblueb skyblue3 steelblue1a chartreuse3b palegreen3a
  seagreen3 aquamarine3 mediumturquoise steelblue1b chartreuse2a seagreen2 seagreen1a seagreen1b aquamarine1a
  darkslategray2 darkredb deeppink4b darkmagentaa darkmagentab darkvioleta purpleb orange4b lightpink4 plum4
  mediumpurple3a mediumpurple3b slateblue1 yellow4a wheat4 grey53 lightslategrey mediumpurple lightslateblue yellow4b
  darkolivegreen3a darkseagreen lightskyblue3a lightskyblue3b skyblue2 chartreuse2b darkolivegreen3b palegreen3b
  darkseagreen3a darkslategray3 skyblue1 chartreuse1 lightgreena lightgreenb palegreen1a aquamarine1b darkslategray1
  red3a deeppink4c mediumvioletred magenta3 darkvioletb purplec darkorange3a indianreda hotpink3a mediumorchid3
  mediumorchid mediumpurple2a darkgoldenrod lightsalmon3a rosybrown grey63 mediumpurple2b mediumpurple1 gold3a
  darkkhaki navajowhite3 grey69 lightsteelblue3 lightsteelblue yellow3a darkolivegreen3c darkseagreen3b
  darkseagreen2a lightcyan3 lightskyblue1 greenyellow darkolivegreen2 palegreen1b darkseagreen2b darkseagreen1a
  paleturquoise1 red3b deeppink3a deeppink3b magenta3a magenta3b magenta2a darkorange3b indianredb hotpink3b hotpink2
  orchid mediumorchid1a orange3 lightsalmon3b lightpink3 pink3 plum3 violet gold3b lightgoldenrod3 tan mistyrose3
  thistle3 plum2 yellow3b khaki3 lightgoldenrod2 lightyellow3 grey84 lightsteelblue1 yellow2 darkolivegreen1a
  darkolivegreen1b darkseagreen1b honeydew2 lightcyan1 red1 deeppink2 deeppink1a deeppink1b magenta2b magenta1
  orangered1 indianred1a indianred1b hotpinka hotpinkb mediumorchid1b darkorange salmon1 lightcoral palevioletred1
  orchid2 orchid1 orange1 sandybrown lightsalmon1 lightpink1 pink1 plum1 gold1 lightgoldenrod2a lightgoldenrod2b
  navajowhite1 mistyrose1 thistle1 yellow1 lightgoldenrod1 khaki1 wheat1 cornsilk1 grey100 grey3 grey7 grey11 grey15
  grey19 grey23 grey27 grey30 grey35 grey39 grey42 grey46 grey50 grey54 grey58 grey62 grey66 grey70 grey74 grey78
  grey82 grey85 grey89 grey93`;

/** Each xterm colour's name and abbreviation, in order. An `x` marks those that a basic colour has taken. */
export function xtermColours(): (readonly [string, string])[] {
  const isTaken = /^(black|green|red|yellow|blue|white|purple[abc])$/;
  return XTERM_NAMES.trim()
    .split(/\s+/)
    .map((name) => [`xterm_${name}`, isTaken.test(name) ? `x${name}` : name]);
}

let basicStyles: Map<string, Style> | undefined;
let xtermStyles: Map<string, Style> | undefined;

/** The style that a name such as `red`, `gb`, `xterm_teal` or `#ff8800` stands for. */
export function namedStyle(name: string): Style | undefined {
  if (name.startsWith("#")) return hexStyle(name);
  basicStyles ??= new Map(listBasicStyles());
  const basic = basicStyles.get(name);
  if (basic) return basic;
  xtermStyles ??= new Map(
    xtermColours().flatMap((names, index) => names.map((known) => [known, { foreground: `38;5;${index}` }] as const)),
  );
  return xtermStyles.get(name);
}

function hexStyle(name: string): Style | undefined {
  if (!/^#[\da-f]{6}$/i.test(name)) return undefined;
  const channels = [1, 3, 5].map((start) => Number.parseInt(name.slice(start, start + 2), 16));
  return { foreground: `38;2;${channels.join(";")}` };
}

function listBasicStyles(): [string, Style][] {
  const styles: [string, Style][] = [];
  for (const [name, short, code] of BASIC_COLOURS) {
    const foreground = String(code);
    styles.push([name, { foreground }], [short, { foreground }]);
    for (const [variant, letter, attribute] of COLOUR_VARIANTS) {
      const style = { foreground, attributes: [attribute] };
      styles.push([`${name}_${variant}`, style], [short + letter, style]);
    }
  }
  return styles;
}

const ATTRIBUTES: readonly (readonly [string, string, number])[] = [
  ["normal", "n", 0],
  ["bold", "b", 1],
  ["dimmed", "d", 2],
  ["italic", "i", 3],
  ["underline", "u", 4],
  ["blink", "l", 5],
  ["reverse", "r", 7],
  ["hidden", "h", 8],
  ["strike", "s", 9],
  ["strikethrough", "s", 9],
];

/** The SGR numbers for words or letters, as in "bold underline" or "bu". Undefined if one is unknown. */
export function namedAttributes(text: string): number[] | undefined {
  const numbers: number[] = [];
  for (const word of text.toLowerCase().split(/\s+/)) {
    const named = ATTRIBUTES.find(([name]) => name === word);
    for (const found of named ? [named] : [...word].map((letter) => ATTRIBUTES.find(([, short]) => short === letter))) {
      if (!found) return undefined;
      if (found[2] !== 0) numbers.push(found[2]);
    }
  }
  return numbers;
}
