import type { Settings } from "../../runtime/config/settings.ts";
import { Rec } from "../../values/record.ts";
import { isList } from "../../values/value.ts";
import { type History, searchHistory } from "../history/history.ts";
import { literalPattern } from "../literal-pattern.ts";
import type { MenuSource } from "./menu.ts";

const MOST_MATCHES = 500;

/** Gives the rest of the newest entry that starts with a text. The history must not change meanwhile. */
export function historyHinter(history: History): (text: string) => string {
  let last = { text: "", age: 0 };
  return (text) => {
    if (text === "") return "";
    // What did not start with the last text cannot start with a longer one, so the search goes on where it stopped.
    let age = text.startsWith(last.text) ? last.age : 0;
    while (history.at(age)?.command.startsWith(text) === false) age++;
    last = { text, age };
    return history.at(age)?.command.slice(text.length) ?? "";
  };
}

/** The newest entries that hold every word of the text. */
export function historyMenu(history: History, settings: Settings): MenuSource {
  return {
    settings: menuSettings(settings, "history_menu") ?? Rec.empty,
    completes: false,
    async suggest(text) {
      const words = text.match(/\S+/g)?.map(literalPattern) ?? [];
      const holdsAll = (command: string) => words.every((word) => command.search(word) >= 0);
      const commands = searchHistory(history, holdsAll, MOST_MATCHES);
      return commands.map((value) => ({ value, start: 0, end: text.length, kind: "value" }));
    },
  };
}

export function menuSettings(settings: Settings, name: string): Rec | undefined {
  const menus = settings.get("menus");
  return (isList(menus) ? menus : []).findLast((menu): menu is Rec => menu instanceof Rec && menu.get("name") === name);
}
