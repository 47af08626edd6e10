// What must hold for any input. Each check throws at a fault in the shell, and accepts a proper diagnostic.
import assert from "node:assert/strict";
import { internals } from "../support/internals.js";

const { asShellError, collect, DateTime, Duration, Filesize, Float, Halt, Rec, ShellError, SourceFile, Task } =
  internals;

/** Endless programs are legitimate, so they are stopped and not reported. */
const RUN_MILLISECONDS = 100;
const discarded = { write() {} };

/** A sandbox, so that no generated program can touch a file, a process or the network. */
export const engine = internals.createEmbeddedEngine({ sandbox: true, stdout: discarded, stderr: discarded });

/** Code parses to diagnostics that lie inside it, or to a tree that compiles. */
export function checkParsing(code) {
  const parsed = engine.parse(new SourceFile("source", code, { language: "nu" }));
  for (const { span } of parsed.marks) checkSpan(span);
  for (const problem of [...parsed.errors, ...parsed.warnings]) checkDiagnostic(problem);
  if (parsed.errors.length === 0) compileAll(parsed);
  return parsed;
}

/** Code gives a well-formed value or a proper diagnostic. Tells which. */
export async function checkRunning(code, input = null) {
  const parsed = checkParsing(code);
  if (parsed.errors.length > 0) return "refused";
  const task = new Task();
  const timer = setTimeout(() => task.cancel(), RUN_MILLISECONDS);
  const { scope } = engine;
  let value;
  try {
    value = await collect(await engine.run(parsed, { context: engine.context.fork(task), sink: "checked", input }));
  } catch (thrown) {
    if (thrown instanceof Halt) return "stopped";
    checkDiagnostic(thrown instanceof ShellError ? thrown : asProperError(thrown));
    return "failed";
  } finally {
    engine.scope = scope;
    clearTimeout(timer);
    task.cancel();
  }
  checkValue(value);
  return "done";
}

/** Only a value that is too large or too deep may surface as a JavaScript exception. */
function asProperError(thrown) {
  const error = asShellError(thrown);
  if (error.code === "nu::shell::internal") throw thrown;
  return error;
}

/** Bodies are compiled when first run, so those that nothing calls are sought out here. */
function compileAll({ body, scope }) {
  const unitOf = internals.unitsCompiledWith(internals.compileExpression);
  const bodies = new Set([body, ...[...scope.top.commands.values()].flatMap((command) => command.body ?? [])]);
  const unit = (inner) => {
    bodies.add(inner);
    return unitOf(inner);
  };
  const rules = { expression: internals.compileExpression, block: internals.compileBlock, unit };
  for (const next of bodies) if (next.span.file === body.span.file) internals.generateFunction(next, rules);
}

function checkSpan({ file, start, end }) {
  assert.ok(start >= 0 && start <= end && end <= file.text.length, `the span ${start}..${end} is outside its source`);
}

function checkDiagnostic(error) {
  assert.notEqual(error.code, "nu::shell::internal", error.message);
  assert.doesNotMatch(error.message, /^Internal error/);
  for (const { span } of error.labels) if (span) checkSpan(span);
  error.inner.forEach(checkDiagnostic);
  assert.notEqual(engine.render(error, engine.context), "");
}

function checkValue(value) {
  assert.notEqual(value, undefined, "undefined is no value");
  if (typeof value === "string") assert.ok(value.isWellFormed(), "a string holds half of a character");
  if (typeof value === "number") assert.ok(Number.isSafeInteger(value), `${value} is no int`);
  else if (typeof value === "bigint") {
    assert.ok(BigInt.asIntN(64, value) === value && !Number.isSafeInteger(Number(value)), `${value} is no big int`);
  } else if (Array.isArray(value)) for (const item of value) checkValue(item);
  else if (value instanceof Float) assert.equal(typeof value.value, "number");
  else if (value instanceof Filesize) checkValue(value.bytes);
  else if (value instanceof Duration) checkValue(value.nanos);
  else if (value instanceof DateTime) assert.ok(Number.isInteger(value.offset), `${value.offset} is no offset`);
  else if (value instanceof ShellError) checkDiagnostic(value);
  else if (value instanceof Rec) {
    assert.equal(new Set(value.columns.names).size, value.cells.length, "a record has one cell for each distinct name");
    checkValue(value.cells);
  }
}
