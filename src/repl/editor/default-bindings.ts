/** A chord's events and edits: the first that applies is done. `+select` extends the selection. */
type Table = Readonly<Record<string, string>>;

const RIGHT = "HistoryHintComplete MenuRight Right";
const WORD_RIGHT = "HistoryHintWordComplete MoveWordRight";
const LINE_END = "HistoryHintComplete MoveToLineEnd";

const EVERY_MODE: Table = {
  enter: "Enter",
  esc: "Esc",
  "control+c": "CtrlC",
  "control+d": "CtrlD",
  "control+l": "ClearScreen",
  "control+o": "OpenEditor",
  "control+r": "SearchHistory",
  up: "MenuUp Up",
  down: "MenuDown Down",
  "control+p": "MenuUp Up",
  "control+n": "MenuDown Down",
  pageup: "MenuPagePrevious",
  pagedown: "MenuPageNext",
  left: "MenuLeft Left",
  right: RIGHT,
  "control+left": "MoveWordLeft",
  "control+right": WORD_RIGHT,
  home: "MoveToLineStart",
  "control+a": "MoveToLineStart",
  end: LINE_END,
  "control+e": LINE_END,
  "control+home": "MoveToStart",
  "control+end": "MoveToEnd",
  delete: "Delete",
};

const INSERTING: Table = {
  ...EVERY_MODE,
  "alt+enter": "InsertNewline",
  "shift+enter": "InsertNewline",
  backspace: "Backspace",
  "control+h": "Backspace",
  "control+backspace": "BackspaceWord",
  "control+delete": "DeleteWord",
  "control+w": "CutWordLeft",
  "control+u": "CutFromLineStart",
  "shift+left": "MoveLeft+select",
  "shift+right": "MoveRight+select",
  "shift+home": "MoveToLineStart+select",
  "shift+end": "MoveToLineEnd+select",
  "control+shift+left": "MoveWordLeft+select",
  "control+shift+right": "MoveWordRight+select",
};

const EMACS: Table = {
  ...INSERTING,
  "control+b": "MenuLeft Left",
  "control+f": RIGHT,
  "control+g": "Redo",
  "control+z": "Undo",
  "control+_": "Undo",
  "control+k": "KillLine",
  "control+y": "PasteCutBufferBefore",
  "control+t": "SwapGraphemes",
  "alt+left": "MoveWordLeft",
  "alt+b": "MoveWordLeft",
  "alt+right": WORD_RIGHT,
  "alt+f": WORD_RIGHT,
  "alt+backspace": "BackspaceWord",
  "alt+delete": "DeleteWord",
  "alt+d": "CutWordRight",
  "alt+u": "UppercaseWord",
  "alt+l": "LowercaseWord",
  "alt+c": "CapitalizeChar",
  "alt+t": "SwapWords",
  "alt+<": "MoveToStart",
  "alt+>": "MoveToEnd",
};

export const DEFAULT_BINDINGS = {
  emacs: EMACS,
  vi_insert: INSERTING,
  vi_normal: { ...EVERY_MODE, backspace: "MoveLeft" } as Table,
};

export type KeyMode = keyof typeof DEFAULT_BINDINGS;
