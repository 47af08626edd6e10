import { label, ShellError } from "../diagnostics/shell-error.ts";
import type { Span } from "../source/source-file.ts";

/** For each system error: the end of its diagnostic's code, and what its label says. */
const KINDS: Readonly<Record<string, readonly [kind: string, text: string]>> = {
  EACCES: ["permission_denied", "Permission denied"],
  EPERM: ["permission_denied", "Permission denied"],
  EEXIST: ["already_exists", "Already exists"],
  EISDIR: ["is_a_directory", "Is a directory"],
  ENOTDIR: ["not_a_directory", "Not a directory"],
  ENOTEMPTY: ["directory_not_empty", "Directory not empty"],
  ENOSPC: ["no_storage_space", "No storage space"],
  EDQUOT: ["filesystem_quota_exceeded", "Filesystem quota exceeded"],
  EROFS: ["read_only_filesystem_or_storage_medium", "Read-only filesystem or storage medium"],
  EFBIG: ["file_too_large", "File too large"],
  EBUSY: ["resource_busy", "Resource busy"],
  ETXTBSY: ["executable_file_busy", "Executable file busy"],
  EXDEV: ["cross-device_link_or_rename", "Cross-device link or rename"],
  ELOOP: ["filesystem_loop_or_indirection_limit_(e.g._symlink_loop)", "Too many levels of symbolic links"],
  ENAMETOOLONG: ["invalid_filename", "Invalid filename"],
  E2BIG: ["argument_list_too_long", "Argument list too long"],
  EPIPE: ["broken_pipe", "Broken pipe"],
  EINVAL: ["invalid_input", "Invalid input parameter"],
  ERR_INVALID_ARG_VALUE: ["invalid_input", "Invalid input parameter"],
  ETIMEDOUT: ["timed_out", "Timed out"],
  ENOMEM: ["out_of_memory", "Out of memory"],
};

/** What was looked for, which decides the code when it is missing. */
type Sought = "file" | "directory";

/** The name of a system error, such as "ENOENT". */
export function errorCode(error: unknown): string | undefined {
  return error instanceof Error ? (error as NodeJS.ErrnoException).code : undefined;
}

/** A failed system call as a diagnostic. One that is a diagnostic already is kept, and a `Halt` is thrown on. */
export function ioError(error: unknown, path: string | undefined, span: Span, sought?: Sought): ShellError {
  if (error instanceof ShellError) return error;
  if (!(error instanceof Error)) throw error;
  const code = errorCode(error) ?? "";
  if (code === "ENOENT" || (code === "ENOTDIR" && sought === "file")) return notFound(path, span, sought);
  const [kind, text] = KINDS[code] ?? ["uncategorized_error", systemReason(error)];
  const help = path === undefined ? undefined : `The error occurred at '${path}'`;
  return new ShellError(`nu::shell::io::${kind}`, "I/O error", { labels: [label(span, text)], help });
}

export function notFound(path: string | undefined, span: Span, sought?: Sought): ShellError {
  const message = { file: "File not found", directory: "Directory not found", any: "Not found" }[sought ?? "any"];
  const help = path === undefined ? undefined : `'${path}' does not exist`;
  const code = `nu::shell::io::${sought ? `${sought}_` : ""}not_found`;
  return new ShellError(code, message, { labels: [label(span, message)], help });
}

/** An error like those that Node's own calls throw. */
export function systemError(code: string, reason = code): Error {
  return Object.assign(new Error(`${code}: ${reason}`), { code });
}

/** Why a call failed, without the code and the path that Node puts around it. */
export function systemReason(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  const reason = /^E[A-Z\d]+: ([^,]+)/.exec(message)?.[1] ?? message;
  return reason.charAt(0).toUpperCase() + reason.slice(1);
}

/** Runs a system call, and turns its failure into a diagnostic. */
export function attempt<T>(path: string, span: Span, work: () => T, sought?: Sought): T {
  try {
    return work();
  } catch (error) {
    throw ioError(error, path, span, sought);
  }
}
