import { resolve } from "node:path";
import { cantConvert } from "../../diagnostics/common-errors.ts";
import { ShellError } from "../../diagnostics/shell-error.ts";
import type { Context } from "../../runtime/context.ts";
import type { FileOutput } from "../../runtime/shell.ts";
import type { Span } from "../../source/source-file.ts";
import type { Redirection } from "../../syntax/ast.ts";
import { displayValue } from "../../values/display.ts";
import { Rec } from "../../values/record.ts";
import { Glob } from "../../values/scalars.ts";
import { ByteStream, ExternalStream, type Output } from "../../values/streams/byte-stream.ts";
import { after, type Eventually } from "../../values/streams/eventually.ts";
import { type PipeData, toRows, withoutMetadata } from "../../values/streams/pipe-data.ts";
import { Stream } from "../../values/streams/stream.ts";
import { describeType } from "../../values/type-of.ts";
import { isList, type Value } from "../../values/value.ts";

/** The files that one pipeline element is redirected to, and the context in which its externals write to them. */
export class Redirected {
  readonly context: Context;
  private readonly outer: Context;
  private files: FileOutput[] = [];
  private takesResult = false;

  constructor(outer: Context) {
    this.outer = outer;
    this.context = outer.fork();
  }

  open({ source, append }: Redirection, target: Value, span: Span): Eventually<void> {
    const path = target instanceof Glob ? target.pattern : target;
    if (typeof path !== "string") throw cantConvert(describeType(path), "path", span);
    this.outer.refuseIfSpeculative();
    const { shell, cwd, task } = this.outer;
    return after(shell.host.openOutput(resolve(cwd, path), append, span, task), (file) => {
      this.files.push(file);
      if (source !== "err") this.context.stdout = file;
      if (source !== "out") this.context.stderr = file;
      this.takesResult ||= source !== "err";
    });
  }

  /** Writes the element's result to the file that takes stdout, or else passes it on. */
  finish(data: PipeData, pipesStderr: boolean, span: Span): Eventually<PipeData> {
    this.outer.env = this.context.env;
    if (data instanceof ExternalStream && (pipesStderr || !this.takesResult)) {
      // The process has not started yet, so the files must stay open for it.
      const { files } = this;
      this.files = [];
      data.whenFinished(() => closeAll(files));
      return data;
    }
    return this.takesResult ? after(writeData(this.context, data, this.context.stdout, span), () => null) : data;
  }

  close(): void {
    closeAll(this.files);
  }
}

function closeAll(files: readonly FileOutput[]): void {
  for (const file of files) file.close();
}

function writeData(context: Context, piped: PipeData, output: Output, span: Span): Eventually<void> {
  const data = withoutMetadata(piped);
  const toChunk = (value: Value) => {
    if (value instanceof ShellError) throw value;
    if (value instanceof Rec) throw cantConvert("record", "string", span, "`save` picks a format by the extension.");
    return value instanceof Uint8Array ? value : displayValue(value, context.settings.display);
  };
  if (data instanceof ByteStream) return data.writeTo(output);
  if (!(data instanceof Stream) && !isList(data)) return output.write(toChunk(data));
  return toRows(data, context.task).forEach((item) => {
    const chunk = toChunk(item);
    return output.write(typeof chunk === "string" ? `${chunk}\n` : chunk);
  });
}

/** `e>|` and `o+e>|`. A built-in has no stderr of its own, so its result goes on unchanged. */
export function pipeStderr(data: PipeData, withStdout: boolean): void {
  if (data instanceof ExternalStream) data.pipeStderr(withStdout);
}
