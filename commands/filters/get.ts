import {
  after,
  ByteStream,
  beyondEnd,
  type Call,
  type CellPath,
  collect,
  type Data,
  defineCommand,
  type Eventually,
  followPath,
  isList,
  type ListStream,
  Rec,
  required,
  rest,
  Stream,
  shellError,
  t,
  toggle,
  type Value,
} from "../../src/kit.ts";
import { narrowPathColumns } from "./path-columns.ts";
import { ignoreErrorsDeprecation, pathFlags, relaxPaths } from "./path-flags.ts";

export const get = defineCommand({
  name: "get",
  category: "filters",
  summary: "Take out the value at a cell path.",
  details: "`$data | get a.0` is `$data.a.0`. Several paths give a list with one value for each.",
  keywords: ["extract", "column", "index"],
  io: ["list<any> -> any", "table -> any", "record -> any", "nothing -> nothing"],
  takes: "data",
  args: { cellPath: required(t.cellPath, "Where the value is."), rest: rest(t.cellPath, "More paths.") },
  flags: { ...pathFlags, sensitive: toggle("s", "Deprecated, since letter case counts anyway.") },
  effects: "none",
  isConst: true,
  borrowsInput: true,
  deprecations: [
    { flag: "sensitive", since: "0.105.0", help: "Leave it out. To ignore case, end a column's name with `!`." },
    ignoreErrorsDeprecation,
  ],
  examples: [
    { about: "Take a column", code: "[[city zone]; [Oslo 1] [Pune 5]] | get city", result: "[Oslo Pune]" },
    { about: "Reach into nested data", code: "{db: {ports: [80 443]}} | get db.ports.1", result: "443" },
    { about: "Get null for what is missing", code: "{host: db} | get --optional host port", result: "[db null]" },
  ],
  run(input, args, call) {
    const paths = relaxPaths([args.cellPath, ...args.rest], args);
    if (input instanceof ByteStream) {
      const message = "Data cannot be accessed with a cell path";
      const help = "Give it a structure first, with a command such as `lines` or `from json`.";
      throw shellError("incompatible_path_access", message, call.head, "byte stream doesn't support cell paths", help);
    }
    const result = valuesAt(input, paths, call);
    if (!call.metadata) return result;
    const takesWholeRows = paths.every(({ members }) => members.every(({ key }) => typeof key === "number"));
    return narrowPathColumns(result, call, () => takesWholeRows);
  },
});

function valuesAt(input: Value | ListStream, paths: readonly CellPath[], call: Call): Eventually<Data> {
  if (paths.length > 1) return after(collect(input), (value) => call.rows(paths.map((path) => valueAt(value, path))));
  return input instanceof Stream ? followInStream(input, paths[0]) : valueAt(input, paths[0]);
}

function valueAt(value: Value, { members }: CellPath): Value {
  if (members.length > 0) return followPath(value, members);
  // The input is only borrowed, so the empty path must not hand it on.
  if (isList(value)) return [...value];
  return value instanceof Rec ? Rec.fromEntries(value.entries()) : value;
}

/** A column streams, and a row number reads no further than its row. */
function followInStream(rows: ListStream, { members }: CellPath) {
  const rowAt = members.findIndex((member) => typeof member.key === "number");
  if (rowAt < 0) return rows.map((row) => followPath(row, members));
  const rowMember = members[rowAt];
  let found: Value | undefined;
  let count = 0;
  const visit = (row: Value) => {
    if (count++ === rowMember.key) found = row;
    return found === undefined;
  };
  return after(rows.forEach(visit), () => {
    if (found !== undefined) return followPath(found, members.toSpliced(rowAt, 1));
    if (rowMember.optional) return null;
    throw beyondEnd(count, rowMember.span);
  });
}
