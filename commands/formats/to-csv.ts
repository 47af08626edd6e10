import { asContent } from "../../src/formats/conversion.ts";
import { csvLines } from "../../src/formats/csv/write.ts";
import {
  type ArgumentsOf,
  ByteStream,
  type Call,
  type Data,
  defineCommand,
  isList,
  option,
  Rec,
  t,
  toggle,
  typeMismatch,
} from "../../src/kit.ts";
import { inBatches } from "../../src/values/streams/batches.ts";

const flags = {
  noheaders: toggle("n", "Leave out the row of column names."),
  columns: option(t.list(t.string), null, "Write these columns, in this order."),
  escapeFormulas: toggle(null, "Put ' before text that a spreadsheet would run as a formula."),
};

export const toCsv = defineCommand({
  name: "to csv",
  category: "formats",
  summary: "Write a table as comma-separated values, row by row.",
  details: "A stream has the columns of its first row, unless `--columns` names them.",
  io: ["record -> string", "table -> string"],
  takes: "data",
  flags: { separator: option(t.string, "s", "The character between cells; a comma by default."), ...flags },
  effects: "none",
  examples: [
    { about: "Write a table", code: "[[item qty]; [tea 2]] | to csv", result: '"item,qty\\ntea,2\\n"' },
    { about: "Disarm a formula", code: "{a: '=1+1'} | to csv -n --escape-formulas", result: `"'=1+1\\n"` },
  ],
  run(input, args, call) {
    const { separator = "," } = args;
    if (separator.length !== 1) throw typeMismatch("expected a single character", call.spans.separator);
    return asContent(writeDelimited(separator, input, args, call), "text/csv", call);
  },
});

export const toTsv = defineCommand({
  name: "to tsv",
  category: "formats",
  summary: "Write a table as tab-separated values, row by row.",
  io: ["record -> string", "table -> string"],
  takes: "data",
  flags,
  effects: "none",
  examples: [{ about: "Write a record", code: "{x: 4, y: 5} | to tsv", result: '"x\\ty\\n4\\t5\\n"' }],
  run: (input, args, call) => asContent(writeDelimited("\t", input, args, call), "text/tab-separated-values", call),
});

function writeDelimited(separator: string, input: Data, args: ArgumentsOf<typeof flags>, call: Call): ByteStream {
  const table = input instanceof Rec ? [input] : isList(input) ? input : call.rows(input);
  const options = {
    separator,
    hasHeader: !args.noheaders,
    columns: args.columns,
    escapesFormulas: args.escapeFormulas,
  };
  return new ByteStream(inBatches(csvLines(table, options, call)), "string", call.head);
}
