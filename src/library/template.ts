import { shellError } from "../diagnostics/shell-error.ts";
import type { Engine } from "../engine/engine.ts";
import { SourceFile, textOf } from "../source/source-file.ts";
import type { ParseResult } from "../syntax/parse-result.ts";
import { types } from "../values/types.ts";
import { toShellValue } from "./to-shell.ts";

/** Parses a template with a constant in the place of each `${…}`, so that no value is ever read as code. */
export async function parseTemplate(
  engine: Engine,
  parts: TemplateStringsArray,
  values: readonly unknown[],
): Promise<ParseResult> {
  if (!parts?.raw) {
    throw shellError("error", "`nu` is a template tag", new SourceFile("source", "nu(…)").span(), "write nu`…`");
  }
  // The raw text keeps the backslashes of strings and regexes for the shell to read.
  const [first, ...others] = parts.raw.map((part) =>
    part.replace(/\\([`$\\])/g, (all, letter) => (letter === "\\" ? all : letter)),
  );
  let text = first;
  const places = others.map((part, index) => {
    const start = text.length + "(".length;
    const name = `_${index + 1}`;
    text += `($${name})${part}`;
    return { name, start, end: start + name.length + 1 };
  });
  const file = new SourceFile("source", text, { language: "nu" });
  const variables = places.map(({ name, start, end }, index) => {
    const variable = {
      name,
      span: file.span(start, end),
      kind: "const",
      type: types.any,
      owner: undefined,
      value: toShellValue(values[index]),
    } as const;
    engine.scope.top.variables.set(name, variable);
    return variable;
  });
  const parsed = await engine.parseToRun(file);
  const isRead = (start: number) => parsed.marks.some(({ kind, span }) => kind === "variable" && span.start === start);
  const unread =
    parsed.errors.length === 0 && variables.find(({ span }) => !isRead(span.start) && !isInComment(parsed, span.start));
  if (!unread) return parsed;
  const help = 'Leave the quotes out, or use an interpolated string: $"…${value}…".';
  throw shellError(
    "error",
    "An interpolated value is inside quotes",
    unread.span,
    `${textOf(unread.span)} is only text here`,
    help,
  );
}

function isInComment({ marks }: ParseResult, offset: number): boolean {
  return marks.some(({ kind, span }) => kind === "comment" && span.start <= offset && offset < span.end);
}
