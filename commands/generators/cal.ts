import { defineCommand, option, Rec, t, toggle, typeMismatch, type Value } from "../../src/kit.ts";
import { configuredSgr, usesColour } from "../../src/runtime/config/colours.ts";
import { paint } from "../../src/terminal/style.ts";
import { daysInMonth, MONTH_NAMES, WEEKDAY_NAMES, weekdayOf, wrap } from "../../src/values/dates/calendar.ts";
import { localNow } from "../date/local-zone.ts";

const DAY_COLUMNS = WEEKDAY_NAMES.map((name) => name.slice(0, 2).toLowerCase());
const FURTHEST_YEAR = 262_142;

export const cal = defineCommand({
  name: "cal",
  category: "generators",
  summary: "Draw a calendar of this month or of a whole year, one week to a row.",
  keywords: ["calendar", "month", "week"],
  io: ["nothing -> string", "nothing -> table"],
  takes: "nothing",
  flags: {
    year: toggle("y", "Add a column for the year."),
    quarter: toggle("q", "Add a column for the quarter."),
    month: toggle("m", "Add a column for the month's number."),
    asTable: toggle("t", "Give the rows as data, not drawn."),
    fullYear: option(t.int, null, "Show all twelve months of this year."),
    weekStart: option(t.string, null, "The first column: `su` unless given, or `mo`, `tu` and so on."),
    monthNames: toggle(null, "Add a column for the month's name."),
  },
  effects: "none",
  examples: [
    { about: "Start the weeks on Monday", code: "cal --week-start mo" },
    {
      about: "Find the months that begin on a Sunday",
      code: "cal -t -m --full-year 2024 | where su == 1 | get month",
      result: "[9 12]",
    },
  ],
  run(_input, flags, call) {
    const today = localNow(call).parts;
    const { fullYear, weekStart = "su" } = flags;
    const year = fullYear ?? today.year;
    if (Math.abs(year) > FURTHEST_YEAR) throw typeMismatch("The year is invalid", call.spans.fullYear);
    const firstWeekday = DAY_COLUMNS.indexOf(weekStart);
    if (firstWeekday < 0) throw typeMismatch(`expected one of ${DAY_COLUMNS.join(", ")}`, call.spans.weekStart);
    const marksToday = !flags.asTable && year === today.year && usesColour(call.context, call.context.stdout);
    const months = fullYear === undefined ? [today.month] : MONTH_NAMES.map((_, index) => index + 1);
    const rows = months.flatMap((month) => {
      const labels = {
        year: flags.year ? year : undefined,
        quarter: flags.quarter ? Math.ceil(month / 3) : undefined,
        month: flags.month ? month : undefined,
        month_name: flags.monthNames ? MONTH_NAMES[month - 1].toLowerCase() : undefined,
      };
      const show = (day: number) =>
        marksToday && month === today.month && day === today.day
          ? paint(configuredSgr(call.context, "header"), String(day))
          : day;
      return weeksOf(year, month, firstWeekday, show).map((week) => Rec.of({ ...labels, ...week }));
    });
    return flags.asTable ? rows : call.invoke("table", { input: rows, flags: { index: false } });
  },
});

function weeksOf(year: number, month: number, firstWeekday: number, show: (day: number) => Value) {
  const length = daysInMonth(year, month);
  const weeks: Record<string, Value>[] = [];
  for (let day = 1 - wrap(weekdayOf({ year, month, day: 1 }) - firstWeekday, 7); day <= length; ) {
    const week: Record<string, Value> = {};
    for (let column = 0; column < 7; column++, day++) {
      week[DAY_COLUMNS[(firstWeekday + column) % 7]] = day >= 1 && day <= length ? show(day) : null;
    }
    weeks.push(week);
  }
  return weeks;
}
