/** A horizontal line: its left end, its filling, where it crosses a column divider, and its right end. */
export type Rule = readonly [left: string, fill: string, cross: string, right: string];

export interface Theme {
  readonly left: string;
  readonly divider: string;
  readonly right: string;
  readonly top?: Rule;
  /** Below the header and above the footer. */
  readonly header?: Rule;
  /** Between any two rows. */
  readonly between?: Rule;
  readonly bottom?: Rule;
}

/**
 * A theme from its picture: the upright lines, then the top, header and bottom rules. `_` is no character,
 * and "" is no rule.
 */
function theme(uprights: string, top: string, header: string, bottom: string, linesEveryRow = false): Theme {
  const characters = (picture: string) => [...picture].map((character) => (character === "_" ? "" : character));
  const rule = (picture: string) => (picture === "" ? undefined : (characters(picture) as unknown as Rule));
  const [left, divider, right] = characters(uprights);
  const between = linesEveryRow ? rule(header) : undefined;
  return { left, divider, right, top: rule(top), header: rule(header), between, bottom: rule(bottom) };
}

const rounded = theme("│││", "╭─┬╮", "├─┼┤", "╰─┴╯");

export const THEMES: ReadonlyMap<string, Theme> = new Map([
  ["basic", theme("|||", "+-++", "+-++", "+-++", true)],
  ["compact", theme("_│_", "_─┬_", "_─┼_", "_─┴_")],
  ["compact_double", theme("_║_", "_═╦_", "_═╬_", "_═╩_")],
  ["default", rounded],
  ["frameless", theme("_│_", "", "_─┼_", "")],
  ["heavy", theme("┃┃┃", "┏━┳┓", "┣━╋┫", "┗━┻┛")],
  ["light", theme("_ _", "", "_──_", "")],
  ["none", theme("_ _", "", "", "")],
  ["reinforced", theme("│││", "┏─┬┓", "", "┗─┴┛")],
  ["rounded", rounded],
  ["thin", theme("│││", "┌─┬┐", "├─┼┤", "└─┴┘", true)],
  ["with_love", theme("_❤_", "_❤❤_", "_❤❤_", "_❤❤_")],
  ["psql", theme("_|_", "", "_-+_", "")],
  ["markdown", theme("|||", "", "|-||", "")],
  ["dots", theme(":::", "....", "", ":.::")],
  ["restructured", theme("_ _", "_= _", "_= _", "_= _")],
  ["ascii_rounded", theme("|||", ".--.", "", "'--'")],
  ["basic_compact", theme("|||", "+-++", "", "+-++")],
  ["single", theme("│││", "┌─┬┐", "├─┼┤", "└─┴┘")],
  ["double", theme("║║║", "╔═╦╗", "╠═╬╣", "╚═╩╝")],
]);

const thin = theme("│││", "┌─┬┐", "├─┼┤", "└─┴┘");
const bare = theme("___", "", "", "");

/** `table --collapse` needs a line around every cell, so themes that lack some get a fuller relative. */
const COLLAPSED_THEMES: ReadonlyMap<string, Theme> = new Map([
  ["compact", thin],
  ["compact_double", theme("║║║", "╔═╦╗", "╠═╬╣", "╚═╩╝")],
  ["frameless", thin],
  ["light", thin],
  ["none", bare],
  ["reinforced", theme("│││", "┏─┬┓", "├─┼┤", "┗─┴┛")],
  ["with_love", theme("❤❤❤", "❤❤❤❤", "❤❤❤❤", "❤❤❤❤")],
  ["psql", bare],
  ["markdown", theme("|||", "", "", "")],
  ["dots", theme(":::", "....", ":.::", ":.::")],
  ["ascii_rounded", theme("|||", ".--.", " -  ", "'--'")],
  ["basic_compact", theme("|||", "+-++", "+-++", "+-++")],
]);

export function themeNamed(name: string, isCollapsed: boolean): Theme {
  return (isCollapsed ? COLLAPSED_THEMES.get(name) : undefined) ?? THEMES.get(name) ?? rounded;
}
