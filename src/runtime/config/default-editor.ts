const EVERY_MODE = ["emacs", "vi_normal", "vi_insert", "helix_normal", "helix_select", "helix_insert"];

function binding(name: string, modifier: string, keycode: string, event: object) {
  return { name, modifier, keycode, event, mode: EVERY_MODE };
}

function completeWith(name: string) {
  return { until: [{ send: "menu", name }, { send: "menunext" }, { edit: "complete" }] };
}

export const DEFAULT_KEYBINDINGS = [
  binding("completion_menu", "none", "tab", completeWith("completion_menu")),
  binding("ide_completion_menu", "control", "space", completeWith("ide_completion_menu")),
  binding("completion_previous", "shift", "backtab", { send: "menuprevious" }),
  binding("history_menu", "control", "char_r", { send: "menu", name: "history_menu" }),
  binding("next_page_menu", "control", "char_x", { send: "menupagenext" }),
  binding("undo_or_previous_page_menu", "control", "char_z", {
    until: [{ send: "menupageprevious" }, { edit: "undo" }],
  }),
  binding("help_menu", "none", "f1", { send: "menu", name: "help_menu" }),
  binding("search_history", "control", "char_q", { send: "searchhistory" }),
];

const MENU_STYLE = { text: "green", selected_text: "green_reverse", description_text: "yellow" };

const IDE_MENU_STYLE = {
  ...MENU_STYLE,
  selected_text: { attr: "r" },
  match_text: { attr: "u" },
  selected_match_text: { attr: "ur" },
};

const IDE_LAYOUT = {
  layout: "ide",
  min_completion_width: 0,
  max_completion_width: 50,
  max_completion_height: 10,
  padding: 0,
  border: true,
  cursor_offset: 0,
  description_mode: "prefer_right",
  min_description_width: 15,
  max_description_width: 50,
  max_description_height: 10,
  description_offset: 1,
  correct_cursor_pos: false,
};

const GRID = { columns: 4, col_width: 20, col_padding: 2 };

function menu(name: string, marker: "| " | "? ", type: object, style: object = MENU_STYLE) {
  const searches = marker === "? ";
  return {
    name,
    marker,
    only_buffer_difference: searches,
    input_mode: null,
    output_mode: null,
    style,
    type,
    source: null,
  };
}

export const DEFAULT_MENUS = [
  menu("completion_menu", "| ", { layout: "columnar", ...GRID, tab_traversal: "horizontal" }),
  menu("ide_completion_menu", "| ", IDE_LAYOUT, IDE_MENU_STYLE),
  menu("history_menu", "? ", { layout: "list", page_size: 10 }),
  menu("help_menu", "? ", { layout: "description", ...GRID, selection_rows: 4, description_rows: 15 }),
];
