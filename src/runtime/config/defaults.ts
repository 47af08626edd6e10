import { Columns, Rec } from "../../values/record.ts";
import { Duration, Filesize } from "../../values/scalars.ts";
import type { Value } from "../../values/value.ts";
import { DEFAULT_COLOURS, DEFAULT_EXPLORE } from "./default-colours.ts";
import { DEFAULT_KEYBINDINGS, DEFAULT_MENUS } from "./default-editor.ts";

const SECOND = 1_000_000_000;

const DEFAULTS = {
  filesize: { unit: "metric", show_unit: true, precision: 1 },
  table: {
    mode: "rounded",
    index_mode: "always",
    show_empty: true,
    padding: { left: 1, right: 1 },
    trim: { methodology: "wrapping", wrapping_try_keep_words: true },
    header_on_separator: false,
    abbreviated_row_count: null,
    footer_inheritance: false,
    missing_value_symbol: "❎",
    batch_duration: new Duration(SECOND),
    stream_page_size: 1000,
  },
  ls: { use_ls_colors: true, clickable_links: true },
  clip: { resident_mode: true, default_raw: false },
  color_config: DEFAULT_COLOURS,
  footer_mode: 25,
  float_precision: 2,
  recursion_limit: 1000,
  use_ansi_coloring: "auto",
  completions: {
    sort: "smart",
    case_sensitive: false,
    quick: true,
    partial: true,
    algorithm: "prefix",
    external: { enable: true, max_results: 100, completer: null },
    use_ls_colors: true,
    cache_size: 100,
  },
  edit_mode: "emacs",
  show_hints: true,
  live_preview: true,
  hinter: { closure: null },
  history: {
    max_size: 100_000,
    sync_on_enter: true,
    file_format: "plaintext",
    isolation: false,
    path: "",
    ignore_space_prefixed: true,
  },
  keybindings: DEFAULT_KEYBINDINGS,
  abbreviations: {},
  menus: DEFAULT_MENUS,
  hooks: {
    pre_prompt: [],
    pre_execution: [],
    env_change: {},
    display_output: "if (term size).columns >= 100 { table -e } else { table }",
    command_not_found: null,
  },
  rm: { always_trash: false },
  shell_integration: {
    osc2: true,
    osc7: true,
    osc8: true,
    osc9_9: false,
    osc133: true,
    osc633: true,
    reset_application_mode: true,
  },
  buffer_editor: null,
  show_banner: true,
  bracketed_paste: true,
  render_right_prompt_on_last_line: false,
  explore: DEFAULT_EXPLORE,
  cursor_shape: {
    emacs: "inherit",
    vi_insert: "inherit",
    vi_normal: "inherit",
    helix_normal: "inherit",
    helix_select: "inherit",
    helix_insert: "inherit",
  },
  datetime_format: { normal: null, table: null },
  error_style: "fancy",
  error_lines: 1,
  display_errors: { exit_code: false, termination_signal: true },
  use_kitty_protocol: false,
  highlight_resolved_externals: false,
  auto_cd_implicit: false,
  duration_max_unit: "wk",
  max_last_result_size: new Filesize(0),
  plugins: {},
  plugin_gc: { default: { enabled: true, stop_after: new Duration(10 * SECOND) }, plugins: {} },
};

let defaults: Rec | undefined;

export function defaultConfig(): Rec {
  defaults ??= toValue(DEFAULTS) as Rec;
  return defaults;
}

/** Makes each record's columns in one go, because this runs at every start. */
function toValue(setting: unknown): Value {
  if (Array.isArray(setting)) return setting.map(toValue);
  if (setting?.constructor !== Object) return setting as Value;
  return new Rec(new Columns(Object.keys(setting)), Object.values(setting).map(toValue));
}
