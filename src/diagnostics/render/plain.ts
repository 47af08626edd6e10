import type { ShellError } from "../shell-error.ts";
import { headingOf, withCauses } from "./causes.ts";
import { type Excerpt, excerptsOf, lineAndColumn, linesToShow, type PlacedLabel } from "./excerpts.ts";
import type { RenderOptions } from "./options.ts";
import { SourceLine } from "./source-line.ts";
import { traceLines } from "./trace.ts";

/** The report in words alone, for screen readers. */
export function renderPlain(error: ShellError, options: RenderOptions): string[] {
  return withCauses(error).flatMap((each, index) => [...(index > 0 ? [""] : []), ...narrate(each, options)]);
}

function narrate(error: ShellError, options: RenderOptions): string[] {
  return [
    `${headingOf(error)}: ${error.message}`,
    `    Diagnostic severity: ${error.severity}`,
    ...excerptsOf(error.labels, options.contextLines ?? 1).flatMap(narrateExcerpt),
    ...error.labels.filter(({ span, text }) => !span && text !== "").map(({ text }) => `    label: ${text}`),
    ...(error.help ? [`diagnostic help: ${error.help}`] : []),
    `diagnostic code: ${error.code}`,
    ...(error.url ? ["For more details, see:", error.url] : []),
    ...traceLines(error).map((line) => `reached from: ${line}`),
  ];
}

function narrateExcerpt(excerpt: Excerpt): string[] {
  const { file, labels, firstLine } = excerpt;
  const rows = [`Begin snippet for ${file.name} starting at line ${firstLine + 1}, column 1`, ""];
  for (const line of linesToShow(excerpt)) {
    if (line === undefined) continue;
    rows.push(`snippet line ${line + 1}: ${new SourceLine(file, line, labels).text()}`);
    for (const label of labels) {
      const place = placeOnLine(excerpt, label, line);
      if (place) rows.push(`    label ${place}${label.text === "" ? "" : `: ${label.text}`}`);
    }
  }
  return rows;
}

function placeOnLine({ file }: Excerpt, label: PlacedLabel, line: number): string | undefined {
  if (line !== label.firstLine && line !== label.lastLine) return undefined;
  const first = lineAndColumn(file, label.start).column;
  const last = lineAndColumn(file, Math.max(label.start, label.end - 1)).column;
  const at = `at line ${line + 1}`;
  if (line !== label.lastLine) return `starting ${at}, column ${first}`;
  if (line !== label.firstLine) return `ending ${at}, column ${last}`;
  return first === last ? `${at}, column ${first}` : `${at}, columns ${first} to ${last}`;
}
