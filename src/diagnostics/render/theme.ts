export type Paint = (text: string) => string;

export interface Theme {
  readonly error: Paint;
  readonly warning: Paint;
  readonly help: Paint;
  readonly link: Paint;
  readonly faint: Paint;
  /** Labels take these in turn. */
  readonly labels: readonly Paint[];
}

export function sgr(parameters: string): Paint {
  return (text) => (text === "" ? "" : `\x1b[${parameters}m${text}\x1b[0m`);
}

const unchanged: Paint = (text) => text;

export function themeFor(colour: boolean): Theme {
  const paint = colour ? sgr : () => unchanged;
  return {
    error: paint("31"),
    warning: paint("33"),
    help: paint("36"),
    link: paint("36;1;4"),
    faint: paint("2"),
    labels: [paint("35;1"), paint("33;1"), paint("32;1")],
  };
}
