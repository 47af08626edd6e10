import type { Settings } from "../../runtime/config/settings.ts";
import { Rec } from "../../values/record.ts";
import { isList } from "../../values/value.ts";
import { type History, searchHistory } from "../history/history.ts";
import { literalPattern } from "../literal-pattern.ts";
import type { MenuSource } from "./menu.ts";

const MOST_MATCHES = 500;

/** The rest of the newest entry that starts with the text. */
export function historyHint(history: History, text: string): string {
  if (text === "") return "";
  return searchHistory(history, (command) => command.startsWith(text), 1)[0]?.slice(text.length) ?? "";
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
