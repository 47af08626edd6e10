import {
  CellPath,
  defineCommand,
  followPath,
  invalidValue,
  option,
  optional,
  Rec,
  t,
  toggle,
  typeMismatch,
  type Value,
  wait,
} from "../../../src/kit.ts";
import { cellText } from "../../../src/repl/widgets/cell-text.ts";
import { type CaseRule, Choices } from "../../../src/repl/widgets/choices.ts";
import { Picker } from "../../../src/repl/widgets/picker.ts";
import { mapInTurn } from "../../../src/values/streams/eventually.ts";
import { terminalFor } from "./keyboard.ts";

const CASE_RULES: Record<string, CaseRule | undefined> = { smart: "smart", true: "sensitive", false: "insensitive" };

export const inputList = defineCommand({
  name: "input list",
  category: "platform",
  summary: "Let the user pick from a list at the terminal.",
  details: [
    "The arrows move, Enter picks, and Esc gives null. With `--multi`, Space marks a row and `a` marks them all;",
    "with `--fuzzy` too, those keys are Tab and Alt-A. Ctrl-R hides the unmarked rows. Shift with Left or Right",
    "scrolls a wide table. In the search box, Alt-C changes the rule for case and Alt-P matches column by column.",
  ].join("\n"),
  keywords: ["choose", "select", "menu", "fzf"],
  io: ["list<any> -> any", "range -> int"],
  takes: "rows",
  args: { prompt: optional(t.string, "A line to put above the list.") },
  flags: {
    multi: toggle("m", "Let any number of rows be picked, and give a list."),
    fuzzy: toggle("f", "Add a search box that narrows the list."),
    index: toggle("i", "Give the position of the row instead of the row."),
    noFooter: toggle("n", "Leave out the line of counts."),
    noSeparator: toggle(null, "Leave out the rule under the search box."),
    caseSensitive: option(t.oneOf(t.bool, t.string), "s", "Whether case matters in a search: true, false or smart."),
    display: option(t.oneOf(t.cellPath, t.closure(t.any)), "d", "The column, or a closure, that labels each row."),
    noTable: toggle("t", "Show each record as one piece of text."),
    perColumn: toggle("c", "Find a match only within a single column."),
  },
  examples: [
    { about: "Search for a file by its name", code: "ls | input list --fuzzy --display name" },
    { about: "Pick several", code: '[lint test deploy] | input list --multi "Steps to run"' },
  ],
  *run(input, { prompt, multi, fuzzy, display, caseSensitive = "smart", ...flags }, call) {
    const caseRule = CASE_RULES[String(caseSensitive)];
    if (!caseRule) throw invalidValue("true, false or smart", String(caseSensitive), call.spans.caseSensitive);
    const rows = yield* wait(input.collect());
    if (rows.length === 0) throw typeMismatch("there is nothing to pick from", call.inputSpan);
    const records = display || flags.noTable ? [] : rows.filter((row) => row instanceof Rec);
    const header = records.length === rows.length ? [...new Set(records.flatMap(({ names }) => names))] : undefined;
    const text = (value: Value | undefined) => cellText(value, call.context.settings.display);
    const labelOf =
      display instanceof CellPath ? (row: Value) => followPath(row, display.members) : display && call.perRow(display);
    const labels = labelOf ? yield* wait(mapInTurn(rows, labelOf)) : rows;
    const choices = new Choices(
      header
        ? records.map((row) => header.map((name) => text(row.get(name))))
        : labels.map((label) => [text(call.display(label))]),
    );
    choices.caseRule = caseRule;
    choices.perColumn = flags.perColumn;
    const look = { hasFooter: !flags.noFooter, hasSeparator: !flags.noSeparator };
    const options = { ...look, prompt, header: header?.map(text), isMultiple: multi, isFuzzy: fuzzy };
    const picked = yield* wait(new Picker(call.context, terminalFor(call), choices, options).pick());
    const results = picked?.map((position) => (flags.index ? position : rows[position]));
    return (multi ? results : results?.[0]) ?? null;
  },
});
