import { after, defineCommand, defineGroup, incompatibleParameters, Rec, toggle } from "../../src/kit.ts";
import { isTerminal } from "../../src/system/outputs.ts";
import { terminalSize } from "../../src/system/terminal-device.ts";

export const term = defineGroup("term", "platform", "Commands that ask the terminal about itself.");

export const termSize = defineCommand({
  name: "term size",
  category: "platform",
  summary: "Give the terminal's width and height in characters, or 80 by 24 if there is none.",
  keywords: ["width", "height", "screen"],
  io: ["nothing -> record<columns: int, rows: int>"],
  takes: "nothing",
  effects: "none",
  examples: [{ about: "Draw a rule across the screen", code: "'' | fill --character '-' --width (term size).columns" }],
  run: () => Rec.of(terminalSize() ?? { columns: 80, rows: 24 }),
});

export const clear = defineCommand({
  name: "clear",
  category: "platform",
  summary: "Blank the terminal, and what has scrolled off it.",
  keywords: ["cls", "screen"],
  io: ["nothing -> nothing"],
  takes: "nothing",
  flags: { keepScrollback: toggle("k", "Blank only the visible screen.") },
  effects: "any",
  examples: [{ about: "Start on a clean screen but keep the history", code: "clear --keep-scrollback" }],
  run(_input, { keepScrollback }, call) {
    return after(call.shell.host.stdout.write(`\x1b[1;1H\x1b[2J${keepScrollback ? "" : "\x1b[3J"}`), () => null);
  },
});

export const isTerminalCommand = defineCommand({
  name: "is-terminal",
  category: "platform",
  summary: "Tell whether one of the shell's own standard streams is a terminal.",
  details: "Pipes and redirections inside a script make no difference to it; `is-redirected` knows about those.",
  keywords: ["tty", "interactive"],
  io: ["nothing -> bool"],
  takes: "nothing",
  flags: {
    stdin: toggle("i", "Ask about standard input."),
    stdout: toggle("o", "Ask about standard output, which is the default."),
    stderr: toggle("e", "Ask about standard error."),
  },
  effects: "none",
  examples: [
    {
      about: "Ask only when somebody can answer",
      code: "if (is-terminal --stdin) { input 'Name: ' } else { 'guest' }",
    },
  ],
  run(_input, args, call) {
    const chosen = (["stdin", "stdout", "stderr"] as const).filter((name) => args[name]);
    if (chosen.length > 1) throw incompatibleParameters("choose one stream", ...chosen.map((name) => call.spans[name]));
    const { host } = call.shell;
    const [stream = "stdout"] = chosen;
    return stream === "stdin" ? host.ownsStdin && isTerminal(0) : host[stream].isTerminal;
  },
});

export const isRedirected = defineCommand({
  name: "is-redirected",
  category: "platform",
  summary: "Tell whether the result of the custom command that this stands in is taken, and not shown.",
  details: "It is taken by a pipe, a variable, parentheses or a file. `is-terminal` tells where shown results end up.",
  keywords: ["piped", "captured", "output"],
  io: ["nothing -> bool"],
  takes: "nothing",
  effects: "none",
  examples: [
    {
      about: "Give data to a pipeline, and a sentence to a reader",
      code: "def stock [] { if (is-redirected) { 3 } else { '3 are left' } }; (stock) + 1",
      result: "4",
    },
  ],
  run: (_input, _args, call) => call.sink !== "shown" || call.context.stdout !== call.shell.host.stdout,
});
