export interface Modifiers {
  readonly control: boolean;
  readonly alt: boolean;
  readonly shift: boolean;
}

export interface Key extends Modifiers {
  readonly kind: "key";
  /** The character, or a name such as "enter" or "f1". */
  readonly code: string;
  readonly isCharacter: boolean;
}

interface MouseEvent extends Modifiers {
  readonly kind: "mouse";
  readonly action: string;
  readonly column: number;
  readonly row: number;
}

export type TerminalEvent =
  | Key
  | MouseEvent
  | { readonly kind: "paste"; readonly text: string }
  | { readonly kind: "focus"; readonly gained: boolean }
  | { readonly kind: "resize" }
  | { readonly kind: "closed" };

export function key(code: string, modifiers: Partial<Modifiers> = {}): Key {
  const isCharacter = [...code].length === 1;
  const isCapital = isCharacter && code !== code.toLowerCase();
  const { control = false, alt = false, shift = false } = modifiers;
  return { kind: "key", code, isCharacter, control, alt, shift: shift || isCapital };
}

/** The one spelling of a key and its modifiers, such as "control+alt+d" or "shift+backtab". */
export function chordOf({ code, control, alt, shift }: Key): string {
  const name = code === " " ? "space" : code.toLowerCase();
  return `${control ? "control+" : ""}${alt ? "alt+" : ""}${shift ? "shift+" : ""}${name}`;
}

/** The text that a key types, if it types any. */
export function typedText(pressed: Key): string | undefined {
  return pressed.isCharacter && !pressed.control && !pressed.alt ? pressed.code : undefined;
}
