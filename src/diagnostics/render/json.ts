import type { Span } from "../../source/source-file.ts";
import { type ByteSpan, bytesWithinFile } from "../../source/source-map.ts";
import { labelDetails } from "../details.ts";
import type { Label, ShellError } from "../shell-error.ts";
import { lineAndColumn } from "./excerpts.ts";
import type { RenderOptions } from "./options.ts";
import { type FoldedStep, foldedTrace } from "./trace.ts";

/** One line of JSON: a caught error's `details`, with what a tool needs besides. */
export function renderJson(error: ShellError, options: RenderOptions): string[] {
  return [JSON.stringify(describe(error, options.toBytes ?? bytesWithinFile))];
}

function describe(error: ShellError, toBytes: (span: Span) => ByteSpan): object {
  return {
    msg: error.message,
    labels: error.labels.map((label) => describeLabel(label, toBytes)),
    code: error.code,
    url: error.url ?? null,
    help: error.help ?? null,
    inner: error.inner.map((cause) => describe(cause, toBytes)),
    severity: error.severity,
    trace: foldedTrace(error).map(describeStep),
  };
}

function describeLabel(label: Label, toBytes: (span: Span) => ByteSpan): object {
  const details = labelDetails(label, toBytes);
  if (!label.span) return details;
  return { ...details, location: { ...details.location, ...lineAndColumn(label.span.file, label.span.start) } };
}

function describeStep({ step, count }: FoldedStep): object {
  const { file, start } = step.span;
  const row = step.kind === "row" ? step.index : null;
  return { name: step.name, row, file: file.name, ...lineAndColumn(file, start), count };
}
