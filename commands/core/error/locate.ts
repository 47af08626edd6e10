import type { Call, Span } from "../../../src/kit.ts";
import { SourceFile, sliceSpan, textOf } from "../../../src/source/source-file.ts";
import type { Expression } from "../../../src/syntax/ast.ts";

export type KeyPath = readonly (string | number)[];

/**
 * Where a part of a record was written, or else the nearest thing around it.
 * Values carry no spans, so the text is parsed again; this happens only on the way to an error.
 */
export function spanOfPart(written: Span, path: KeyPath, call: Call): Span {
  const text = textOf(written);
  if (!text.startsWith("{")) return written;
  const { body } = call.shell.parse(new SourceFile("", text), { scope: call.site.scope });
  let found = body.block.pipelines[0]?.elements[0]?.expression;
  if (!found) return written;
  for (const key of path) {
    const part = partOf(found, key);
    if (!part) break;
    found = part;
  }
  return sliceSpan(written, found.span.start, found.span.end);
}

function partOf(expression: Expression, key: string | number): Expression | undefined {
  if (expression.kind === "list" && expression.items.every((item) => item.kind !== "spread")) {
    return expression.items[Number(key)];
  }
  if (expression.kind !== "record") return undefined;
  const fields = expression.fields.filter((field) => field.kind === "field");
  return fields.find((field) => field.key.kind === "literal" && field.key.value === key)?.value;
}
