import { collect, defineCommand, option, Range, Stream, t, toggle } from "../../src/kit.ts";
import { Explorer } from "../../src/repl/widgets/explorer.ts";
import { RowLoader } from "../../src/repl/widgets/row-loader.ts";
import { terminalFor } from "../platform/input/keyboard.ts";

export const explore = defineCommand({
  name: "explore",
  category: "viewers",
  summary: "Browse data on the full screen: scroll, search, and open nested values.",
  details: "The arrows move, Enter opens a cell, Esc goes back, `/` searches and `q` leaves. F1 lists every key.",
  keywords: ["pager", "less", "browse"],
  io: ["any -> any"],
  takes: "data",
  flags: {
    head: option(t.bool, null, "Whether the column names are shown, as they are unless this is false."),
    index: toggle("i", "Number the rows."),
    tail: toggle("t", "Begin at the last row."),
    peek: toggle("p", "Give the cell under the cursor as the result."),
  },
  examples: [
    { about: "Look through a big file", code: "open orders.csv | explore --index" },
    { about: "Find a nested value and keep it", code: "let part = open package.json | explore --peek" },
  ],
  async run(input, { head = true, index, tail, peek }, call) {
    const terminal = terminalFor(call);
    const loader = input instanceof Stream || input instanceof Range ? new RowLoader(call.rows(input)) : undefined;
    const options = { hasHeader: head, hasIndex: index, startsAtEnd: tail, loader };
    try {
      const value = loader?.rows ?? (await collect(input));
      const current = await new Explorer(call.context, terminal, value, options).run();
      if (loader?.failure) throw loader.failure;
      return peek ? current : null;
    } finally {
      loader?.close();
    }
  },
});
