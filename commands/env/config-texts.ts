import { toNuon } from "../../src/formats/nuon/write.ts";
import { Rec, type Value } from "../../src/kit.ts";
import { defaultConfig } from "../../src/runtime/config/defaults.ts";

export const STARTERS = {
  nu: `# config.nu runs whenever an interactive shell starts.
# Put settings, aliases and commands here. \`config nu --doc\` lists every setting.
#
# $env.config.table.mode = "light"
# alias ll = ls --long
`,
  env: `# env.nu runs just before config.nu.
# Put environment variables here. \`config env --doc\` lists those that the shell reads.
#
# $env.EDITOR = "nano"
`,
};

export const ENV_GUIDE = `# The environment variables that the shell itself reads.

# Where programs are looked for. It is a list here, and text for externals.
# $env.PATH ++= ["/opt/tools/bin"]

# Where \`use\` and \`source\` look for files.
# $env.NU_LIB_DIRS ++= ["/opt/tools/nu"]

# The prompt: each is a string, or a closure that gives one.
# $env.PROMPT_COMMAND = { $env.PWD | path basename }
# $env.PROMPT_COMMAND_RIGHT = ""
# $env.PROMPT_INDICATOR = "> "

# How a variable is turned from text into a value, and back for externals.
# $env.ENV_CONVERSIONS = {MANPATH: {from_string: { split row ":" }, to_string: { str join ":" }}}

# Colours are off with NO_COLOR, and on even without a terminal with FORCE_COLOR.
# $env.NO_COLOR = true
`;

const NOTES: Readonly<Record<string, string>> = {
  filesize: 'How sizes read. The unit is "metric", "binary" or a fixed one such as "MiB".',
  table: "How tables are drawn. `table --list` names the modes.",
  color_config: 'A colour name such as "red_bold", "#rrggbb", or {fg, bg, attr}. The shape_ entries colour code.',
  footer_mode: 'Repeat the header below a table: "always", "never", "auto", or from this many rows on.',
  float_precision: "The decimals of a float in a table.",
  recursion_limit: "How deep calls may nest.",
  use_ansi_coloring: 'true, false, or "auto" for colours on a terminal only.',
  completions: 'What Tab offers. The algorithm is "prefix", "substring" or "fuzzy".',
  edit_mode: 'The keys of the line editor: "emacs" or "vi".',
  live_preview: "Whether the first rows of what an entry would give are shown as it is typed.",
  history: "How typed commands are kept.",
  hooks: "Code that runs at set moments of an interactive session.",
  buffer_editor: "The editor for `config nu` and Ctrl-O: a name, or a list with its arguments.",
  datetime_format: "strftime patterns for dates; null keeps the standard form.",
  error_style: '"fancy", "nested", "plain", "short" or "json".',
  error_lines: "The lines of source that an error shows before and after a label.",
};

/** A script that sets every setting to its default. */
export function documentedSettings(): string {
  const sections = defaultConfig()
    .entries()
    .map(([key, value]) => [...(NOTES[key] ? [`# ${NOTES[key]}`] : []), ...assignments(`$env.config.${key}`, value)]);
  return `# Every setting, with its default.\n\n${sections.map((lines) => lines.join("\n")).join("\n\n")}\n`;
}

function assignments(path: string, value: Value): string[] {
  if (!(value instanceof Rec) || value.size === 0) return [`${path} = ${toNuon(value)}`];
  return value.entries().flatMap(([key, cell]) => assignments(`${path}.${key}`, cell));
}
