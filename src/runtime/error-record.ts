import { type Details, detailsOf, type LabelDetails } from "../diagnostics/details.ts";
import type { ShellError } from "../diagnostics/shell-error.ts";
import { Columns, Rec } from "../values/record.ts";
import type { Context } from "./context.ts";
import { errorReport } from "./error-report.ts";
import { offsetsOf, spanRecord } from "./script-spans.ts";

const FIELDS = new Columns(["msg", "debug", "raw", "rendered", "details", "json"]);
const FIELDS_OF_EXTERNAL = FIELDS.with("exit_code");

/** The record that `catch` receives. With `wanted`, the other fields are not worked out, since drawing is slow. */
export function caughtRecord(error: ShellError, context: Context, wanted?: ReadonlySet<string>): Rec {
  const needsDetails = !wanted || wanted.has("details") || wanted.has("json");
  const details = needsDetails ? detailsOf(error, (span) => offsetsOf(span, context.shell)) : undefined;
  const cells = [
    error.message,
    !wanted || wanted.has("debug") ? debugText(error) : null,
    error,
    !wanted || wanted.has("rendered") ? errorReport(error, context) : null,
    details ? detailsRecord(details) : null,
    !wanted || wanted.has("json") ? JSON.stringify(details) : null,
  ];
  return error.exitCode === undefined
    ? new Rec(FIELDS, cells)
    : new Rec(FIELDS_OF_EXTERNAL, [...cells, error.exitCode]);
}

function detailsRecord({ msg, labels, code, url, help, inner }: Details): Rec {
  return Rec.of({ msg, labels: labels.map(labelRecord), code, url, help, inner: inner.map(detailsRecord) });
}

function labelRecord({ text, span, location }: LabelDetails): Rec {
  return Rec.of({ text, span: spanRecord(span), location: location && Rec.of({ ...location }) });
}

/** Scripts search this dump for the kind of error, as in `$e.debug =~ DivisionByZero`, and for its texts. */
export function debugText(error: ShellError): string {
  const kind = error.code.replace(/^.*::/, "").replace(/(?:^|_)(.)/g, (_, letter: string) => letter.toUpperCase());
  const fields = [
    `msg: ${JSON.stringify(error.message)}`,
    `code: ${JSON.stringify(error.code)}`,
    `labels: [${error.labels.map(({ text }) => JSON.stringify(text)).join(", ")}]`,
    `help: ${error.help === undefined ? "None" : `Some(${JSON.stringify(error.help)})`}`,
    ...(error.exitCode === undefined ? [] : [`exit_code: ${error.exitCode}`]),
    `inner: [${error.inner.map(debugText).join(", ")}]`,
  ];
  return `${kind} { ${fields.join(", ")} }`;
}
