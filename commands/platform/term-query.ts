import { Halt } from "../../src/diagnostics/shell-error.ts";
import { defineCommand, genericError, option, required, shellError, t, toggle } from "../../src/kit.ts";
import { RawTerminal } from "../../src/system/terminal-device.ts";
import { toBuffer } from "../../src/values/streams/byte-stream.ts";
import type { Task } from "../../src/values/streams/task.ts";

const CTRL_C = 3;
const bytesOrText = t.oneOf(t.binary, t.string);

export const termQuery = defineCommand({
  name: "term query",
  category: "platform",
  summary: "Send a control sequence to the terminal, and give its reply as bytes.",
  details: "The reply is read until the terminator arrives. Without a terminator, only Ctrl-C ends it.",
  keywords: ["escape", "cursor", "report"],
  io: ["nothing -> binary"],
  takes: "nothing",
  args: { query: required(bytesOrText, "What to send.") },
  flags: {
    prefix: option(bytesOrText, "p", "What the reply must start with."),
    terminator: option(bytesOrText, "t", "What the reply ends with."),
    keep: toggle("k", "Leave the prefix and the terminator in the result."),
  },
  effects: "any",
  examples: [
    { about: "Find the cursor's row and column", code: 'term query "\\e[6n" -p "\\e[" -t R | decode | split row ";"' },
  ],
  async run(_input, args, call) {
    const [prefix, terminator] = [toBuffer(args.prefix ?? ""), toBuffer(args.terminator ?? "")];
    let terminal: RawTerminal;
    try {
      terminal = new RawTerminal();
    } catch {
      throw shellError("io::uncategorized_error", "I/O error", call.head, "there is no terminal to ask");
    }
    try {
      // What was typed ahead is not part of the reply.
      while (terminal.read() !== undefined);
      await call.shell.host.stdout.write(args.query);
      for (const expected of prefix) {
        if ((await nextByte(terminal, call.task)) === expected) continue;
        throw genericError(
          "Input did not begin with expected sequence",
          call.spans.prefix,
          "the reply starts otherwise",
        );
      }
      const reply = await readUntil(terminator, terminal, call.task);
      return args.keep ? Buffer.concat([prefix, reply, terminator]) : reply;
    } finally {
      terminal.close();
    }
  },
});

async function nextByte(terminal: RawTerminal, task: Task): Promise<number> {
  for (;;) {
    const byte = terminal.read();
    if (byte !== undefined) return byte;
    await task.sleep(1);
  }
}

async function readUntil(terminator: Buffer, terminal: RawTerminal, task: Task): Promise<Buffer> {
  const bytes: number[] = [];
  for (;;) {
    const byte = await nextByte(terminal, task);
    if (byte === CTRL_C && terminator.length === 0) return Buffer.from(bytes);
    if (byte === CTRL_C) throw new Halt("cancel", 130);
    bytes.push(byte);
    const isComplete = terminator.length > 0 && terminator.equals(Buffer.from(bytes.slice(-terminator.length)));
    if (isComplete) return Buffer.from(bytes.slice(0, -terminator.length));
  }
}
