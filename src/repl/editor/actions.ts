import { EDITS, type EditArguments } from "./edits.ts";

/** What `{send: NAME}` in a keybinding can name. */
// biome-ignore format: A table reads better in rows.
export const EVENT_NAMES = [
  "Enter", "Submit", "SubmitOrNewline", "Esc", "CtrlC", "CtrlD", "None", "Repaint",
  "ClearScreen", "ClearScrollback", "OpenEditor", "ExecuteHostCommand", "ViChangeMode",
  "Up", "Down", "Left", "Right", "ToStart", "ToEnd",
  "PreviousHistory", "NextHistory", "SearchHistory", "HistoryHintComplete", "HistoryHintWordComplete",
  "Menu", "MenuNext", "MenuPrevious", "MenuUp", "MenuDown", "MenuLeft", "MenuRight",
  "MenuPageNext", "MenuPagePrevious",
] as const;

export type EventName = (typeof EVENT_NAMES)[number];

/** What a key does. Of the options of `until`, the first that applies is done. */
export type Action =
  | { readonly send: EventName; readonly value?: string }
  | ({ readonly edit: string } & EditArguments)
  | { readonly until: readonly Action[] }
  | { readonly all: readonly Action[] };

/** The event or edit of that name, in any letter case. */
export function actionNamed(name: string): Action | undefined {
  const isNamed = (known: string) => known.toLowerCase() === name.toLowerCase();
  if (isNamed("Complete")) return { send: "Menu", value: "completion_menu" };
  const send = EVENT_NAMES.find(isNamed);
  if (send) return { send };
  const edit = Object.keys(EDITS).find(isNamed);
  return edit === undefined ? undefined : { edit };
}
