import {
  defineCommand,
  describeType,
  followPath,
  genericError,
  mapCells,
  PathMember,
  Rec,
  required,
  type Span,
  shellError,
  t,
  wrongInputType,
} from "../../src/kit.ts";

export const formatPattern = defineCommand({
  name: "format pattern",
  category: "strings",
  summary: "Fill a template with the fields of a record, or of each row.",
  details: "`{name}` stands for a field and `{a.b}` for a nested one. Double a brace to keep it.",
  keywords: ["template"],
  io: ["table -> list<string>", "record -> any"],
  takes: "data",
  args: { pattern: required(t.string, "The template.") },
  effects: "none",
  examples: [
    {
      about: "Write a line for each row",
      code: "[[item n]; [pear 3] [fig 8]] | format pattern '{n} x {item}'",
      result: "['3 x pear' '8 x fig']",
    },
  ],
  run(input, { pattern }, call) {
    const pieces = readTemplate(pattern, call.spans.pattern);
    return mapCells(input, [], call, (row) => {
      if (!(row instanceof Rec)) throw wrongInputType("record", describeType(row), call);
      return pieces.map((piece) => (typeof piece === "string" ? piece : call.display(followPath(row, piece)))).join("");
    });
  },
});

function readTemplate(pattern: string, span: Span): (string | PathMember[])[] {
  return Array.from(pattern.matchAll(/\{\{|\}\}|\{([^}]*)\}|[^{}]+|[{}]/g), ([token, path]) => {
    if (token === "{" || token === "}") {
      throw shellError("delimiter_error", "Delimiter error", span, `a \`${token}\` has no partner`);
    }
    if (path === undefined) return token === "{{" || token === "}}" ? token[0] : token;
    if (path.startsWith("$it")) {
      throw genericError("A template cannot use variables", span, "name the column alone, without `$it`");
    }
    return path.split(".").map((name) => new PathMember(name, span));
  });
}
