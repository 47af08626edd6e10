import { nonZeroExit } from "../../diagnostics/common-errors.ts";
import { label, ShellError, shellError } from "../../diagnostics/shell-error.ts";
import { lazyModule } from "../../lazy-module.ts";
import type { Span } from "../../source/source-file.ts";
import { errorCode, ioError } from "../io-error.ts";
import type { Ending } from "./child.ts";

const os = lazyModule<typeof import("node:os")>("node:os");

/** SIGHUP, SIGINT and SIGTERM, which terminals and supervisors send to a whole group of processes. */
export const GROUP_SIGNALS: ReadonlySet<number | undefined> = new Set([1, 2, 15]);
export const SIGPIPE = 13;

/** The error that an external's ending amounts to. Being stopped by a closed pipe is none. */
export function failureOf({ code, signal, dumpedCore }: Ending, span: Span): ShellError | undefined {
  if (code === 0 || signal === SIGPIPE) return undefined;
  if (signal === undefined) return nonZeroExit(code, span);
  const name = Object.entries(os().constants.signals).find(([, number]) => number === signal)?.[0] ?? "signal";
  const [kind, message, text] = dumpedCore
    ? ["core_dumped", "External command core dumped", "core dumped with"]
    : ["terminated_by_signal", "External command was terminated by a signal", "terminated by"];
  const labels = [label(span, `${text} ${name} (${signal})`)];
  return new ShellError(`nu::shell::${kind}`, message, { labels, exitCode: code });
}

/** Why a program that was found could not be started. */
export function startError(error: unknown, path: string, span: Span): ShellError {
  const code = errorCode(error);
  if (code === "ENOEXEC") {
    const help = `'${path}' is not a program for this machine. A script needs a first line such as \`#!/bin/sh\`.`;
    return shellError("io::uncategorized_error", "I/O error", span, "cannot be run", help);
  }
  if (code === "ENOENT") {
    const help = `'${path}' or the interpreter that its first line names does not exist`;
    return shellError("io::not_found", "Not found", span, "Not found", help);
  }
  return ioError(error, path, span);
}
