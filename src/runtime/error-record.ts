import { type Details, detailsOf, type LabelDetails } from "../diagnostics/details.ts";
import type { ShellError } from "../diagnostics/shell-error.ts";
import { Columns, Rec } from "../values/record.ts";
import type { Value } from "../values/value.ts";
import type { Context } from "./context.ts";
import { offsetsOf, spanRecord } from "./script-spans.ts";

const FIELDS = new Columns(["msg", "debug", "raw", "rendered", "details", "json"]);
const FIELDS_OF_EXTERNAL = FIELDS.with("exit_code");

type Field = (error: ShellError, context: Context) => Value;

const scriptDetails = (error: ShellError, context: Context) =>
  detailsOf(error, (span) => offsetsOf(span, context.shell));

/** The fields that take time to work out. Drawing a report costs many times as much as catching the error. */
const COSTLY_FIELDS = Object.entries<Field>({
  debug: debugText,
  rendered: (error, context) => context.shell.render(error, context),
  details: (error, context) => detailsRecord(scriptDetails(error, context)),
  json: (error, context) => JSON.stringify(scriptDetails(error, context)),
}).map(([name, workOut]) => ({ name, index: FIELDS.indexOf(name), workOut }));

/** The record that `catch` receives. It has only the `wanted` fields, or else works each out when it is first read. */
export function caughtRecord(error: ShellError, context: Context, wanted?: ReadonlySet<string>): Rec {
  const cells: Value[] = [error.message, null, error, null, null, null];
  if (error.exitCode !== undefined) cells.push(error.exitCode);
  // A fork keeps the settings of this moment.
  const now = wanted ? context : context.fork();
  for (const { name, index, workOut } of COSTLY_FIELDS) {
    if (!wanted) defer(cells, index, () => workOut(error, now));
    else if (wanted.has(name)) cells[index] = workOut(error, now);
  }
  return new Rec(error.exitCode === undefined ? FIELDS : FIELDS_OF_EXTERNAL, cells);
}

function defer(cells: Value[], index: number, workOut: () => Value): void {
  let known: Value | undefined;
  Object.defineProperty(cells, index, {
    get() {
      if (known === undefined) known = workOut();
      return known;
    },
    set(value: Value) {
      known = value;
    },
  });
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
