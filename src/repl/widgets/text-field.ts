import { DEFAULT_BINDINGS } from "../editor/default-bindings.ts";
import { EDITS } from "../editor/edits.ts";
import type { TextBuffer } from "../editor/text-buffer.ts";
import { chordOf, type TerminalEvent, typedText } from "../terminal/events.ts";

/** Edits a one-line field, such as a search box, with those of the Emacs keys that need no history or menu. */
export function editField(field: TextBuffer, event: TerminalEvent): void {
  if (event.kind === "paste") field.insert(event.text.replaceAll("\n", " "));
  if (event.kind !== "key") return;
  const character = typedText(event);
  const name = DEFAULT_BINDINGS.emacs[chordOf(event)]?.split(" ").at(-1) ?? "";
  const edit = EDITS[{ Left: "MoveLeft", Right: "MoveRight", CtrlD: "Delete" }[name] ?? name];
  if (character !== undefined) field.type(character);
  else if (name !== "InsertNewline") edit?.(field, {});
}
