import { type Builtin, defineCommand } from "./define-command.ts";

/** A command such as `str`, which only gathers subcommands and answers with their list. */
export function defineGroup(name: string, category: string, summary: string): Builtin {
  return defineCommand({
    name,
    category,
    summary,
    details: "It does nothing alone: follow it with one of its subcommands.",
    io: ["nothing -> string"],
    takes: "nothing",
    effects: "none",
    examples: [],
    run: (_input, _args, call) => call.invoke("help", { args: [name] }),
  });
}
