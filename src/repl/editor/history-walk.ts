import type { History } from "../history/history.ts";

/** Up and Down through the history, among the entries that start with what had been typed. */
export class HistoryWalk {
  private readonly history: History;
  private readonly typed: string;
  /** The entries that were shown, the present one last. */
  private readonly trail: { age: number; command: string }[] = [];

  constructor(history: History, typed: string) {
    this.history = history;
    this.typed = typed;
  }

  get text(): string {
    return this.trail.at(-1)?.command ?? this.typed;
  }

  older(): void {
    for (let age = (this.trail.at(-1)?.age ?? -1) + 1; ; age++) {
      const command = this.history.at(age)?.command;
      if (command === undefined) return;
      if (command === this.text || !command.startsWith(this.typed)) continue;
      this.trail.push({ age, command });
      return;
    }
  }

  newer(): void {
    this.trail.pop();
  }
}
