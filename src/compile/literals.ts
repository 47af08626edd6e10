import type { Expression, ExpressionOf, Spread } from "../syntax/ast.ts";
import { checkListLength } from "../values/list-length.ts";
import { Rec } from "../values/record.ts";
import { Glob } from "../values/scalars.ts";
import type { Value } from "../values/value.ts";
import type { Frame } from "./frame.ts";
import {
  addField,
  buildRange,
  buildTable,
  interpolated,
  spreadFields,
  spreadItems,
  tidyPath,
} from "./support/building.ts";

/** The value of a literal that needs nothing from run time. Values are immutable, so every run can share it. */
export function fixedValue(node: Expression | Spread): Value | undefined {
  if (node.kind === "literal") return node.value;
  if (node.kind === "variable") {
    return node.variable.kind === "const" && !node.variable.mayBeUnset ? node.variable.value : undefined;
  }
  if (node.kind === "subexpression") {
    const [pipeline, another] = node.block.pipelines;
    const isSingle = pipeline?.elements.length === 1 && !another && pipeline.elements[0].redirections.length === 0;
    return isSingle ? fixedValue(pipeline.elements[0].expression) : undefined;
  }
  if (node.kind === "list") return allFixed(node.items);
  if (node.kind !== "record") return undefined;
  const shape = fixedColumns(node);
  const cells = shape && allFixed(node.fields.map((field) => (field.kind === "field" ? field.value : field)));
  return shape && cells && new Rec(shape.columns, cells);
}

function allFixed(nodes: readonly (Expression | Spread)[]): Value[] | undefined {
  const values: Value[] = [];
  for (const node of nodes) {
    const value = fixedValue(node);
    if (value === undefined) return undefined;
    values.push(value);
  }
  return values;
}

/** A record with the literal's names, if they are known and distinct. */
function fixedColumns({ fields }: ExpressionOf<"record">): Rec | undefined {
  const record = Rec.blank();
  for (const field of fields) {
    const name = field.kind === "field" ? fixedValue(field.key) : undefined;
    if (typeof name !== "string" || record.has(name)) return undefined;
    record.set(name, null);
  }
  return record;
}

export function compileList(frame: Frame, items: readonly (Expression | Spread)[]): string {
  const fixed = allFixed(items);
  if (fixed) return frame.constant(fixed);
  const lengths: string[] = [];
  const parts = items.map((item) => {
    if (item.kind !== "spread") return frame.value(item);
    const list = frame.hold(frame.call(spreadItems, frame.value(item.operand), frame.constant(item.span)));
    lengths.push(`${list}.length`);
    return `...${list}`;
  });
  if (lengths.length > 0) frame.line(`${frame.call(checkListLength, lengths.join(" + "))};`);
  return frame.hold(`[${parts.join(", ")}]`);
}

export function compileRecord(frame: Frame, node: ExpressionOf<"record">): string {
  const fixed = fixedValue(node);
  if (fixed) return frame.constant(fixed);
  const shape = fixedColumns(node);
  if (shape) {
    const cells = node.fields.flatMap((field) => (field.kind === "field" ? [frame.value(field.value)] : []));
    return frame.hold(`new ${frame.constant(Rec)}(${frame.constant(shape.columns)}, [${cells.join(", ")}])`);
  }
  const record = frame.hold(frame.call(Rec.blank));
  for (const field of node.fields) {
    if (field.kind === "spread") {
      frame.line(`${frame.call(spreadFields, record, frame.value(field.operand), frame.constant(field.span))};`);
    } else {
      frame.line(
        `${frame.call(addField, record, frame.value(field.key), frame.value(field.value), frame.constant(field.key.span))};`,
      );
    }
  }
  return record;
}

export function compileTable(frame: Frame, { columns, rows }: ExpressionOf<"table">): string {
  const names = compileList(frame, columns);
  const fixedRows = rows.map(allFixed);
  const cells = fixedRows.every((row) => row)
    ? frame.constant(fixedRows)
    : `[${rows.map((row) => compileList(frame, row)).join(", ")}]`;
  return frame.hold(frame.call(buildTable, names, frame.constant(columns.map(({ span }) => span)), cells));
}

export function compileRange(frame: Frame, { start, second, end, inclusive, span }: ExpressionOf<"range">): string {
  const bounds = [start, second, end].map((bound) => (bound ? frame.value(bound) : "null"));
  return frame.hold(frame.call(buildRange, ...bounds, String(inclusive), frame.constant(span)));
}

export function compileInterpolation(frame: Frame, { parts, makes }: ExpressionOf<"interpolation">): string {
  const pieces = parts.map((part) => {
    const fixed = fixedValue(part);
    return typeof fixed === "string"
      ? frame.constant(fixed)
      : frame.hold(frame.call(interpolated, frame.context, frame.value(part)));
  });
  const text = pieces.join(" + ") || '""';
  return frame.hold(makes === "glob" ? `new ${frame.constant(Glob)}(${text})` : text);
}

export function compileBarePath(frame: Frame, { text }: ExpressionOf<"bare-path">): string {
  return frame.hold(frame.call(tidyPath, frame.context, frame.value(text)));
}
