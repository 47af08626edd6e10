import type { Span } from "../source/source-file.ts";

export interface Label {
  /** Absent when a script named a place that does not exist; the text is still shown. */
  readonly span: Span | undefined;
  readonly text: string;
  /** The byte offsets that the script named, when there is no such place. */
  readonly requested?: { readonly start: number; readonly end: number };
}

interface ErrorDetails {
  readonly labels?: readonly Label[];
  readonly help?: string;
  readonly url?: string;
  /** The errors that caused this one. */
  readonly inner?: readonly ShellError[];
  readonly severity?: "error" | "warning";
  /** The status of a failed external, which the shell then exits with. */
  readonly exitCode?: number;
  /** More input could mend this parse error, as with an open bracket. */
  readonly unfinished?: boolean;
}

/** One step on the way to an error: a call of a custom command, or the row that a closure was working on. */
export type TraceStep =
  | { readonly kind: "call"; readonly name: string; readonly span: Span }
  | { readonly kind: "row"; readonly name: string; readonly span: Span; readonly index: number };

/** A diagnostic as data. It does not extend `Error`, because capturing a stack triples the cost of a throw. */
export class ShellError {
  readonly code: string;
  readonly message: string;
  readonly labels: readonly Label[];
  readonly help: string | undefined;
  readonly url: string | undefined;
  readonly inner: readonly ShellError[];
  readonly severity: "error" | "warning";
  readonly exitCode: number | undefined;
  readonly unfinished: boolean;
  /** Innermost first; filled in while the error travels outwards. */
  readonly trace: TraceStep[] = [];

  constructor(code: string, message: string, details: ErrorDetails = {}) {
    this.code = code;
    this.message = message;
    this.labels = details.labels ?? [];
    this.help = details.help;
    this.url = details.url;
    this.inner = details.inner ?? [];
    this.severity = details.severity ?? "error";
    this.exitCode = details.exitCode;
    this.unfinished = details.unfinished ?? false;
  }
}

/** Ends a run from within. `finally` sees it pass, but `catch` cannot stop it. */
export class Halt {
  /** "exit" is the command; "cancel" is a signal, an abort or a reader that has stopped; "closed" is a closed stdout. */
  readonly reason: "exit" | "cancel" | "closed";
  readonly status: number;

  constructor(reason: Halt["reason"], status: number) {
    this.reason = reason;
    this.status = status;
  }
}

export function label(span: Span | undefined, text = ""): Label {
  return { span, text };
}

/** A run-time error with one label. `kind` is the code without its `nu::shell::` prefix. */
export function shellError(kind: string, message: string, span: Span, text = "", help?: string): ShellError {
  return new ShellError(`nu::shell::${kind}`, message, { labels: [{ span, text }], help });
}

export function isStackOverflow(thrown: unknown): boolean {
  return thrown instanceof RangeError && thrown.message.includes("call stack");
}

/** Whatever was thrown, as a diagnostic, so that no user meets a JavaScript stack trace. */
export function asShellError(thrown: unknown, span?: Span): ShellError {
  if (thrown instanceof ShellError) return thrown;
  const message = thrown instanceof Error ? thrown.message : String(thrown);
  const labels = span ? [label(span, "while running this")] : [];
  if (isStackOverflow(thrown)) {
    return new ShellError("nu::shell::recursion_limit_reached", "Nested too deeply", { labels });
  }
  if (
    /invalid (string|array|typed array) length|allocation failed|string longer than|too big|maximum size exceeded/i.test(
      message,
    )
  ) {
    return new ShellError("nu::shell::out_of_memory", "A value is too large to hold", { labels, help: message });
  }
  const help = "This is a fault in Nerite, not in your code. Please report it.";
  return new ShellError("nu::shell::internal", `Internal error: ${message}`, { labels, help });
}
