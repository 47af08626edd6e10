import { Rec } from "../../values/record.ts";
import { kindOf } from "../../values/type-of.ts";
import { isList, type List, type Value } from "../../values/value.ts";
import { defaultConfig } from "./defaults.ts";
import {
  anything,
  atLeast,
  choice,
  dictionary,
  listOf,
  ofKind,
  orNull,
  type Rule,
  row,
  section,
  when,
} from "./setting-rules.ts";

const TABLE_MODES =
  "basic thin light compact frameless with_love compact_double rounded reinforced heavy none psql markdown dots " +
  "restructured ascii_rounded basic_compact single double";

let rule: Rule | undefined;

/** The rule for all of `$env.config`. A setting must have its default's type, unless it has a rule of its own. */
export function configRule(): Rule {
  rule ??= ruleFor("", defaultConfig(), specialRules());
  return rule;
}

function ruleFor(path: string, standard: Value, special: Readonly<Record<string, Rule>>): Rule {
  const own = special[path] ?? special[path.replace(/[^.]+$/, "*")];
  if (own) return own;
  if (!(standard instanceof Rec)) return ofKind(kindOf(standard));
  const prefix = path === "" ? "" : `${path}.`;
  return section(new Map(standard.entries().map(([key, cell]) => [key, ruleFor(prefix + key, cell, special)])));
}

function specialRules(): Record<string, Rule> {
  const optionalText = ofKind("string", "nothing");
  const optionalClosure = ofKind("closure", "nothing");
  return {
    "filesize.unit": choice("metric binary B kB MB GB TB PB EB KiB MiB GiB TiB PiB EiB", { exact: true }),
    "filesize.precision": orNull(atLeast(0)),
    "table.mode": choice(TABLE_MODES, { synonyms: { default: "rounded" } }),
    "table.index_mode": choice("never always auto"),
    "table.padding": padding(),
    "table.trim": trim(),
    "table.abbreviated_row_count": orNull(atLeast(0)),
    "table.stream_page_size": atLeast(1),
    color_config: dictionary(anything),
    footer_mode: when("int", atLeast(0), choice("never always auto")),
    recursion_limit: atLeast(2),
    use_ansi_coloring: when("bool", anything, choice("auto true false", { synonyms: { true: true, false: false } })),
    "completions.sort": choice("smart alphabetical"),
    "completions.algorithm": choice("prefix fuzzy substring"),
    "completions.external.completer": optionalClosure,
    edit_mode: choice("emacs vi helix"),
    "hinter.closure": optionalClosure,
    "history.file_format": choice("sqlite plaintext"),
    "history.path": optionalText,
    keybindings: listOf(row("name? modifier keycode event mode")),
    abbreviations: dictionary(ofKind("string")),
    menus: menus(),
    "hooks.env_change": dictionary(ofKind("list")),
    "hooks.display_output": anything,
    "hooks.command_not_found": anything,
    buffer_editor: when("list", listOf(ofKind("string")), optionalText),
    show_banner: when("bool", anything, choice("full short none", { synonyms: BANNER_SYNONYMS })),
    explore: dictionary(anything),
    "cursor_shape.*": choice("line block underscore blink_line blink_block blink_underscore inherit"),
    "datetime_format.*": optionalText,
    error_style: choice("fancy plain short nested json"),
    error_lines: atLeast(0),
    duration_max_unit: choice("wk day hr min sec ms us µs ns"),
    plugins: dictionary(anything),
    "plugin_gc.plugins": dictionary(pluginCollection()),
  };
}

const BANNER_SYNONYMS = { full: true, true: true, none: false, false: false };

function sectionOf(rules: Record<string, Rule>): Rule {
  return section(new Map(Object.entries(rules)));
}

/** A lone number pads both sides. */
function padding(): Rule {
  const width = atLeast(0);
  const bothSides: Rule = (assigned, current, place) => {
    const checked = width(assigned, current, place);
    return Rec.of({ left: checked, right: checked });
  };
  return when("int", bothSides, sectionOf({ left: width, right: width }));
}

/** Only the option of the chosen method is kept. */
function trim(): Rule {
  const fields = sectionOf({
    methodology: choice("wrapping truncating"),
    wrapping_try_keep_words: ofKind("bool"),
    truncating_suffix: ofKind("string", "nothing"),
  });
  return (assigned, current, place) => {
    const merged = fields(assigned, current, place);
    if (!(merged instanceof Rec)) return merged;
    const methodology = merged.get("methodology");
    return methodology === "truncating"
      ? Rec.of({ methodology, truncating_suffix: merged.get("truncating_suffix") ?? null })
      : Rec.of({ methodology, wrapping_try_keep_words: merged.get("wrapping_try_keep_words") ?? false });
  };
}

/** Menus are changed or added by name, and never removed. */
function menus(): Rule {
  const rows = listOf(row("name marker only_buffer_difference? input_mode? output_mode? style type source?"));
  return (assigned, current, place) => {
    const checked = rows(assigned, current, place);
    if (!isList(checked)) return checked;
    const nameOf = (menu: Value) => (menu instanceof Rec ? menu.get("name") : undefined);
    return [...new Map([...(current as List), ...checked].map((menu) => [nameOf(menu), menu])).values()];
  };
}

function pluginCollection(): Rule {
  const fields = sectionOf({ enabled: ofKind("bool"), stop_after: ofKind("duration") });
  const standard = (defaultConfig().get("plugin_gc") as Rec).get("default") ?? null;
  return (assigned, _current, place) => fields(assigned, standard, place);
}
