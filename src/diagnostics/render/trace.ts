import type { Span } from "../../source/source-file.ts";
import type { ShellError, TraceStep } from "../shell-error.ts";
import { placeName } from "./excerpts.ts";

const MOST_LINES = 12;

export interface FoldedStep {
  readonly step: TraceStep;
  count: number;
}

/** The way to an error, innermost first. Repeats are folded, and a call that holds a label is left out. */
export function foldedTrace(error: ShellError): FoldedStep[] {
  const folded = new Map<string, FoldedStep>();
  for (const step of error.trace) {
    if (step.kind === "call" && error.labels.some(({ span }) => span && holds(step.span, span))) continue;
    const key = `${step.kind} ${step.span.start} ${step.span.file.name}`;
    const known = folded.get(key);
    if (known) known.count++;
    else folded.set(key, { step, count: 1 });
  }
  return [...folded.values()];
}

function holds(outer: Span, inner: Span): boolean {
  return outer.file === inner.file && outer.start <= inner.start && inner.end <= outer.end;
}

export function traceLines(error: ShellError): string[] {
  const lines = foldedTrace(error).map(describeStep);
  if (lines.length <= MOST_LINES) return lines;
  return [...lines.slice(0, MOST_LINES - 3), `… ${lines.length - MOST_LINES + 1} more`, ...lines.slice(-2)];
}

function describeStep({ step, count }: FoldedStep): string {
  const place = placeName(step.span.file, step.span.start);
  const repeats = count > 1 ? ` (${count} times)` : "";
  if (step.kind === "row") return `row ${step.index} of \`${step.name}\` at ${place}${repeats}`;
  return `\`${step.name}\` called at ${place}${repeats}`;
}
