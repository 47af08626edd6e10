import { ShellError, shellError } from "../diagnostics/shell-error.ts";
import type { Span } from "../source/source-file.ts";
import { errorCode, ioError } from "../system/io-error.ts";

/** For each system error: the end of its diagnostic's code, and what its label says. */
const KINDS: Readonly<Record<string, readonly [kind: string, text: string]>> = {
  ECONNREFUSED: ["connection_refused", "Connection refused"],
  ECONNRESET: ["unexpected_eof", "The connection closed before the reply was complete"],
  EHOSTUNREACH: ["host_unreachable", "Host unreachable"],
  ENETUNREACH: ["network_unreachable", "Network unreachable"],
  EADDRINUSE: ["addr_in_use", "Address in use"],
};
const SYSTEM_ERRORS = ["ETIMEDOUT", "EPIPE", "ENOENT", "EACCES"];

export function networkFailure(text: string, span: Span, help?: string): ShellError {
  return shellError("network_failure", "Network failure", span, text, help);
}

/** A failure on a socket as a diagnostic. One that is a diagnostic already is kept, and a `Halt` is thrown on. */
export function networkError(error: unknown, span: Span): ShellError {
  if (error instanceof ShellError) return error;
  if (!(error instanceof Error)) throw error;
  const code = errorCode(error) ?? "";
  if (code in KINDS) return shellError(`io::${KINDS[code][0]}`, "I/O error", span, KINDS[code][1]);
  if (SYSTEM_ERRORS.includes(code)) return ioError(error, undefined, span);
  if (code === "ENOTFOUND" || code === "EAI_AGAIN") return networkFailure("the host's name cannot be resolved", span);
  const help = /CERT|SIGNATURE/.test(code) ? "--insecure skips the check of the certificate." : undefined;
  return networkFailure(error.message.trim(), span, help);
}
