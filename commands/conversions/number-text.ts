export const DECIMAL = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;
const NOT_FINITE = /^([+-]?)(?:inf|infinity|(nan))$/i;
/** Groups of three, or of two before the last as in India. */
const COMMA_GROUPS = /^[+-]?[1-9]\d{0,2}(?:,\d{2,3})*,\d{3}$/;

/** A number in decimal digits, `inf` or `NaN`. JavaScript's `Number` would also take "" and "0x10". */
export function parseFloatText(text: string): number | undefined {
  if (DECIMAL.test(text)) return Number(text);
  const match = NOT_FINITE.exec(text);
  if (!match) return undefined;
  return match[2] ? Number.NaN : Number(`${match[1]}Infinity`);
}

/** Drops commas between thousands. Any other comma may be a decimal point, so it stays and the reading fails. */
export function withoutThousands(text: string): string {
  return COMMA_GROUPS.test(text) ? text.replaceAll(",", "") : text;
}

/** How to read a number that is written with commas. */
export function commaAdvice(text: string): string | undefined {
  const decimalComma = "`str replace --all '.' '' | str replace ',' '.'`";
  const thousands = "`str replace --all ',' ''`";
  if (!/^[+-]?[\d.]*,[\d.,]+$/.test(text)) return undefined;
  if (/,.*[.,]/.test(text)) return `To drop the commas between thousands, first run ${thousands}.`;
  if (text.includes(".")) return `To read a decimal comma and dots between thousands, first run ${decimalComma}.`;
  const advice = "To read a decimal comma, first run `str replace ',' '.'`.";
  return COMMA_GROUPS.test(text) ? `${advice} If the comma separates thousands, run ${thousands}.` : advice;
}
