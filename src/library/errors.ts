import { renderError } from "../diagnostics/render.ts";
import { ShellError as Diagnostic, type Label, label } from "../diagnostics/shell-error.ts";
import { type Span, textOf } from "../source/source-file.ts";
import type * as Api from "./api.d.ts";
import { KIND } from "./quantities.ts";

const REPORT_WIDTH = 100;
const MAX_CAUSES = 20;

const diagnostics = new WeakMap<object, Diagnostic>();
/** What a command threw, so that the host finds its own error as the `cause`. */
const originals = new WeakMap<Diagnostic, unknown>();

/** A diagnostic as a JavaScript error, which it becomes only at the library's edge because a stack is costly. */
export class ShellError extends Error implements Api.ShellError {
  readonly code: string;
  labels: readonly Api.Label[] = [];
  readonly help: string | undefined;
  exitCode: number | undefined;

  constructor(
    message: string,
    { code = "nu::shell::error", help, cause }: { code?: string; help?: string; cause?: unknown } = {},
  ) {
    super(message, cause === undefined ? undefined : { cause });
    this.name = "ShellError";
    this.code = code;
    this.help = help;
  }

  get [KIND](): string {
    return "error";
  }

  render(): string {
    return renderError(toDiagnostic(this, undefined), {
      style: "fancy",
      width: REPORT_WIDTH,
      colour: false,
      links: false,
    });
  }
}

export function toHostError(diagnostic: Diagnostic): ShellError {
  const { message, code, help, inner } = diagnostic;
  const cause = originals.get(diagnostic) ?? (inner.length > 0 ? toHostError(inner[0]) : undefined);
  const error = new ShellError(message, { code, help, cause });
  error.labels = diagnostic.labels.map(toHostLabel);
  error.exitCode = diagnostic.exitCode;
  diagnostics.set(error, diagnostic);
  return error;
}

function toHostLabel({ span, text }: Label): Api.Label {
  if (!span) return { text };
  const { line, column } = span.file.position(span.start);
  return { text, location: { file: span.file.name, line: line + 1, column: column + 1, source: textOf(span) } };
}

/** Whatever JavaScript code threw, as a diagnostic that points at `span`. */
export function toDiagnostic(thrown: unknown, span: Span | undefined, depth = 0): Diagnostic {
  if (thrown instanceof Diagnostic) return thrown;
  const known = thrown instanceof Error ? diagnostics.get(thrown) : undefined;
  if (known) return known;
  const fields: Partial<ShellError> = typeof thrown === "object" && thrown !== null ? thrown : {};
  const isOurs = fields[KIND] === "error";
  const diagnostic = new Diagnostic(
    isOurs ? String(fields.code) : "nu::shell::error",
    String(fields.message ?? thrown),
    {
      labels: span ? [label(span, isOurs ? "" : `${fields.name ?? "a value"} was thrown here`)] : [],
      help: typeof fields.help === "string" ? fields.help : undefined,
      inner:
        fields.cause === undefined || depth >= MAX_CAUSES ? [] : [toDiagnostic(fields.cause, undefined, depth + 1)],
    },
  );
  const original = isOurs ? fields.cause : thrown;
  if (original !== undefined) originals.set(diagnostic, original);
  return diagnostic;
}
