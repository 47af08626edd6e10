import { MONTH_NAMES, WEEKDAY_NAMES } from "./calendar.ts";

/** The words and layouts in which a language writes dates. */
export interface DateLocale {
  readonly months: readonly string[];
  readonly shortMonths: readonly string[];
  readonly weekdays: readonly string[];
  readonly shortWeekdays: readonly string[];
  readonly halvesOfDay: readonly [string, string];
  /** What `%c`, `%x`, `%X` and `%r` stand for. */
  readonly layouts: Readonly<Record<string, string>>;
}

export const POSIX_LOCALE: DateLocale = {
  months: MONTH_NAMES,
  shortMonths: MONTH_NAMES.map((name) => name.slice(0, 3)),
  weekdays: WEEKDAY_NAMES,
  shortWeekdays: WEEKDAY_NAMES.map((name) => name.slice(0, 3)),
  halvesOfDay: ["AM", "PM"],
  layouts: { c: "%a %b %e %T %Y", x: "%D", X: "%T", r: "%I:%M:%S %p" },
};

export const DEFAULT_LOCALE: DateLocale = {
  ...POSIX_LOCALE,
  layouts: { c: "%a %d %b %Y %r %Z", x: "%m/%d/%Y", X: "%r", r: "%I:%M:%S %p" },
};

const locales = new Map<string, DateLocale>();

/** The locale that a variable such as `LANG=de_DE.UTF-8` names. An unknown one is American English. */
export function dateLocale(name: string | undefined): DateLocale {
  if (name === undefined) return DEFAULT_LOCALE;
  const locale = locales.get(name) ?? createLocale(name.split(/[.@]/)[0].replace("_", "-"));
  locales.set(name, locale);
  return locale;
}

function createLocale(tag: string): DateLocale {
  if (tag === "POSIX") return POSIX_LOCALE;
  if (tag === "en-US" || !/^[a-z]{2,3}-[A-Z]{2}$/.test(tag)) return DEFAULT_LOCALE;
  if (Intl.DateTimeFormat.supportedLocalesOf(tag).length === 0) return DEFAULT_LOCALE;
  const formatter = (options: Intl.DateTimeFormatOptions) =>
    new Intl.DateTimeFormat(tag, { ...options, timeZone: "UTC", calendar: "gregory" });
  const months = (month: "long" | "short") => {
    const format = formatter({ month });
    return MONTH_NAMES.map((_, index) => format.format(Date.UTC(2023, index)));
  };
  const weekdays = (weekday: "long" | "short") => {
    const format = formatter({ weekday });
    // 2023 began on a Sunday.
    return WEEKDAY_NAMES.map((_, index) => format.format(Date.UTC(2023, 0, index + 1)));
  };
  const specifiers: Record<string, string> = { year: "%Y", month: "%m", day: "%d" };
  const dateParts = formatter({ year: "numeric", month: "2-digit", day: "2-digit" }).formatToParts(0);
  const dateLayout = dateParts.map(({ type, value }) => specifiers[type] ?? value).join("");
  const layouts = { c: "%a %d %b %Y %T %Z", x: dateLayout, X: "%T", r: "%T" };
  if (tag.startsWith("en-")) return { ...POSIX_LOCALE, layouts: { ...layouts, r: POSIX_LOCALE.layouts.r } };
  return {
    months: months("long"),
    shortMonths: months("short"),
    weekdays: weekdays("long"),
    shortWeekdays: weekdays("short"),
    halvesOfDay: formatter({ hour: "numeric" }).resolvedOptions().hour12 ? POSIX_LOCALE.halvesOfDay : ["", ""],
    layouts,
  };
}
