import { CellPath, defineCommand, describeType, Rec, wrongInputType } from "../../src/kit.ts";

export const splitCellPath = defineCommand({
  name: "split cell-path",
  category: "conversions",
  summary: "List the steps of a cell path.",
  io: ["cell-path -> table<value: any, optional: bool, insensitive: bool>"],
  takes: "value",
  effects: "none",
  examples: [
    {
      about: "Look inside a path",
      code: "$.tags?.0 | split cell-path",
      result: "[[value optional insensitive]; [tags true false] [0 false false]]",
    },
  ],
  run(path, _args, call) {
    if (!(path instanceof CellPath)) throw wrongInputType("cell-path", describeType(path), call);
    return path.members.map(({ key, optional, ignoreCase }) =>
      Rec.of({ value: key, optional, insensitive: ignoreCase }),
    );
  },
});
