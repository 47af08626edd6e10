import {
  after,
  type Call,
  type CellPath,
  type Closure,
  collect,
  type Data,
  defineCommand,
  describeType,
  drive,
  type Eventually,
  expectedType,
  isList,
  required,
  type Steps,
  Stream,
  t,
  toggle,
  type Value,
  wait,
} from "../../src/kit.ts";
import { compileRegex, escapeRegex } from "../../src/values/regex/compile.ts";
import type { Regex } from "../../src/values/regex/regex.ts";
import { replaceMatches, templateExpander } from "../../src/values/regex/replace.ts";
import type { Match } from "../../src/values/regex/search.ts";
import { mapInTurn } from "../../src/values/streams/eventually.ts";
import { updatePath } from "../../src/values/update-path.ts";
import { asText, cellsArgument, mapTexts, textIo } from "./text-cells.ts";

export const strReplace = defineCommand({
  name: "str replace",
  category: "strings",
  summary: "Swap the first occurrence of a text or pattern for something else, or all of them.",
  details:
    "With a regex, the replacement may name groups as `$1`, `$name` or `${name}`. " +
    "A closure gets the matched text as `$in` and the groups as arguments, and answers with a string.",
  keywords: ["substitute", "sed", "regex"],
  io: textIo("string"),
  takes: "data",
  args: {
    find: required(t.string, "What to look for."),
    replace: required(t.oneOf(t.string, t.closure()), "What to put in its place."),
    ...cellsArgument,
  },
  flags: {
    all: toggle("a", "Go on after the first occurrence."),
    noExpand: toggle("n", "Take `$` in the replacement as an ordinary character."),
    regex: toggle("r", "Read `find` as a regular expression."),
    multiline: toggle("m", "Like --regex, with `^` and `$` matching at each line."),
  },
  effects: "none",
  isConst: true,
  examples: [
    { about: "Replace everywhere", code: "'a-b-c' | str replace --all '-' '+'", result: "'a+b+c'" },
    { about: "Reorder groups", code: "'Holm, Ida' | str replace -r '(\\w+), (\\w+)' '$2 $1'", result: "'Ida Holm'" },
    { about: "Compute it", code: "'to do' | str replace -ar '\\b\\w' { str uppercase }", result: "'To Do'" },
  ],
  run(input, { find, replace, rest: paths, all, noExpand, regex: readsRegex, multiline }, call) {
    const isRegex = readsRegex || multiline;
    if (!isRegex && typeof replace === "string" && find !== "") {
      if (typeof input === "string" && paths.length === 0) return replacePlain(input, find, replace, all);
      return mapTexts(input, paths, call, (text) => replacePlain(text, find, replace, all));
    }
    const pattern = multiline ? `(?m)${find}` : isRegex ? find : `(${escapeRegex(find)})`;
    const regex = compileRegex(pattern, call.spans.find);
    const limit = all ? Infinity : 1;
    if (typeof replace !== "string") return replaceByClosure(input, paths, call, regex, limit, replace);
    const expand = noExpand || !isRegex ? () => replace : templateExpander(regex, replace);
    return mapTexts(input, paths, call, (text) => replaceMatches(text, regex.matches(text, limit), expand));
  },
});

function replacePlain(text: string, find: string, replacement: string, all: boolean): string {
  let result = "";
  let copied = 0;
  for (let found = text.indexOf(find); found >= 0; found = all ? text.indexOf(find, copied) : -1) {
    result += text.slice(copied, found) + replacement;
    copied = found + find.length;
  }
  return result + text.slice(copied);
}

/** The closure may wait, which `mapTexts` does not allow for. */
function replaceByClosure(
  input: Data,
  paths: readonly CellPath[],
  call: Call,
  regex: Regex,
  limit: number,
  closure: Closure,
): Eventually<Data> {
  function* replacementOf(match: Match): Steps<string> {
    const groups = match.slice(1).map((group) => group ?? null);
    const answer = yield* wait(after(closure.run(call.context, "captured", match[0], ...groups), collect));
    if (typeof answer !== "string") throw expectedType("string", describeType(answer), closure.span);
    return answer;
  }
  const changeCell = (cell: Value | undefined) => {
    const text = asText(cell ?? null, call);
    const matches = regex.matches(text, limit);
    const answers = mapInTurn(matches, (match) => drive(replacementOf(match)));
    return after(answers, (ready) => replaceMatches(text, matches, (_, index) => ready[index]));
  };
  const changeRow = (row: Value): Eventually<Value> => {
    if (paths.length === 0) return changeCell(row);
    const changePath = (changed: Eventually<Value>, { members }: CellPath) =>
      after(changed, (ready) => updatePath(ready, members, "update", changeCell));
    return paths.reduce(changePath, row);
  };
  return isList(input) || input instanceof Stream ? call.rows(input).map(changeRow) : after(collect(input), changeRow);
}
