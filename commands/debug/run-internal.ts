import { didYouMean } from "../../src/diagnostics/suggest.ts";
import { defineCommand, required, rest, shellError, t, withMetadata } from "../../src/kit.ts";

export const runInternal = defineCommand({
  name: "run-internal",
  category: "default",
  summary: "Call a built-in command whose name is only known while running.",
  details: "A custom command or alias of the same name is passed over. The arguments are positional.",
  io: ["any -> any"],
  takes: "data",
  args: { name: required(t.string, "The built-in to call."), args: rest(t.any, "Its arguments.") },
  changesEnv: true,
  examples: [
    { about: "Choose a command by name", code: "let how = 'str join'; [a b] | run-internal $how '+'", result: "'a+b'" },
  ],
  run(input, { name, args }, call) {
    const { builtins } = call.site.scope;
    const command = builtins.get(name);
    if (!command) {
      const suggestion = didYouMean(name, builtins.names());
      throw shellError(
        "command_not_found",
        "Command not found",
        call.spans.name,
        "no built-in has this name",
        suggestion,
      );
    }
    return call.shell.invoke(command, call.context, call.head, { input: withMetadata(input, call.metadata), args });
  },
});
