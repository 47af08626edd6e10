import type { Span } from "../source/source-file.ts";
import { type ByteSpan, bytesWithinFile } from "../source/source-map.ts";
import { type Label, ShellError } from "./shell-error.ts";

/** An error whose maker gave no code. It is drawn with the general one, but scripts see none. */
export class UncodedError extends ShellError {}

export interface LabelDetails {
  readonly text: string;
  readonly span: ByteSpan;
  readonly location: (ByteSpan & { readonly file: string }) | null;
}

/** An error as scripts and tools see it. */
export interface Details {
  readonly msg: string;
  readonly labels: readonly LabelDetails[];
  readonly code: string | null;
  readonly url: string | null;
  readonly help: string | null;
  readonly inner: readonly Details[];
}

export function detailsOf(error: ShellError, toBytes: (span: Span) => ByteSpan): Details {
  return {
    msg: error.message,
    labels: error.labels.map((label) => labelDetails(label, toBytes)),
    code: error instanceof UncodedError ? null : error.code,
    url: error.url ?? null,
    help: error.help ?? null,
    inner: error.inner.map((cause) => detailsOf(cause, toBytes)),
  };
}

export function labelDetails({ text, span, requested }: Label, toBytes: (span: Span) => ByteSpan): LabelDetails {
  if (!span) return { text, span: requested ?? { start: 0, end: 0 }, location: null };
  return { text, span: toBytes(span), location: { file: span.file.name, ...bytesWithinFile(span) } };
}
