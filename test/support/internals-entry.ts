// What tests need from the inside of the shell, which can only be loaded as a bundle.
export { compileExpression } from "../../src/compile/expressions.ts";
export { generateFunction } from "../../src/compile/functions.ts";
export { compileBlock } from "../../src/compile/pipelines.ts";
export { unitsCompiledWith } from "../../src/compile/units.ts";
export { asShellError, Halt, ShellError } from "../../src/diagnostics/shell-error.ts";
export { createEmbeddedEngine } from "../../src/library/embedded-engine.ts";
export { SourceFile } from "../../src/source/source-file.ts";
export { DateTime } from "../../src/values/dates/date-time.ts";
export { Float } from "../../src/values/numbers.ts";
export { Rec } from "../../src/values/record.ts";
export { Duration, Filesize } from "../../src/values/scalars.ts";
export { collect } from "../../src/values/streams/pipe-data.ts";
export { Task } from "../../src/values/streams/task.ts";
