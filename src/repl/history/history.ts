export interface HistoryEntry {
  readonly command: string;
  /** When it started, in RFC 3339. */
  readonly time?: string;
  readonly directory?: string;
  status?: number;
  duration_ms?: number;
  readonly session?: number;
  readonly host?: string;
}

/** Past entries, reached by age: 0 is the newest. */
export interface History {
  at(age: number): HistoryEntry | undefined;
}

export function historyOf(commands: readonly string[]): History {
  return { at: (age) => (age < commands.length ? { command: commands[commands.length - 1 - age] } : undefined) };
}

/** The newest distinct commands that pass a test. */
export function searchHistory(history: History, accepts: (command: string) => boolean, limit: number): string[] {
  const found = new Set<string>();
  for (let age = 0; found.size < limit; age++) {
    const entry = history.at(age);
    if (!entry) break;
    if (accepts(entry.command)) found.add(entry.command);
  }
  return [...found];
}

const DESIGNATOR = /("(?:[^"\\]|\\.)*"|'[^']*'|`[^`]*`)|(?<=^|\s)!(!|\$|-?\d+|[a-zA-Z][\w-]*)(?=\s|$)/g;

/** Replaces `!!`, `!$`, `!3`, `!-2` and `!prefix` outside quotes. One that finds nothing stays as it is. */
export function expandDesignators(history: History, text: string): string {
  const commandFor = (designator: string) => {
    if (designator === "!") return history.at(0)?.command;
    if (designator === "$") return /(?:"[^"]*"|'[^']*'|`[^`]*`|\S)+$/.exec(history.at(0)?.command.trim() ?? "")?.[0];
    if (/^-[1-9]/.test(designator)) return history.at(-Number(designator) - 1)?.command;
    if (/^\d/.test(designator)) return allEntries(history)[Number(designator)]?.command;
    return searchHistory(history, (command) => command.startsWith(designator), 1)[0];
  };
  return text.replace(DESIGNATOR, (whole, quoted, designator) => (quoted ? whole : (commandFor(designator) ?? whole)));
}

/** Oldest first. */
export function allEntries(history: History): HistoryEntry[] {
  const entries: HistoryEntry[] = [];
  for (let entry = history.at(0); entry; entry = history.at(entries.length)) entries.push(entry);
  return entries.reverse();
}
