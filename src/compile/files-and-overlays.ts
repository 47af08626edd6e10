import type { SourceFile } from "../source/source-file.ts";
import type { ExpressionOf } from "../syntax/ast.ts";
import type { Module } from "../syntax/scope.ts";
import { endStatement } from "./control-flow.ts";
import { type Frame, type Operand, type Position, SHOWN } from "./frame.ts";
import { enterFile, hideOverlay, useOverlay } from "./support/environment.ts";

/** Runs code with `$env.FILE_PWD` pointing at its file. */
function inFile(frame: Frame, file: SourceFile | undefined, write: () => void): void {
  if (!file) {
    write();
    return;
  }
  const leave = frame.hold(frame.call(enterFile, frame.context, frame.constant(file)));
  frame.block("try", write);
  frame.block("finally", () => frame.line(`${leave}();`));
}

/** Another file's statements, in place. Under `run` they get an environment of their own. */
export function compileInline(
  frame: Frame,
  { kind, block, file }: ExpressionOf<"inline" | "run">,
  position: Position,
): Operand {
  const exit = { label: frame.name("file"), result: frame.hold("null") };
  const context = kind === "run" ? frame.hold(`${frame.context}.fork()`) : frame.context;
  const write = () =>
    frame.line(`${exit.result} = ${frame.rules.block(frame, block, { ...position, isTail: false }).code};`);
  frame.within({ exit, context }, () => inFile(frame, file, () => frame.block(`${exit.label}:`, write)));
  return { code: exit.result, flows: true };
}

/** Runs a module's `export-env` blocks. */
export function compileSetup(frame: Frame, { setup, file }: Module): void {
  for (const body of setup) {
    const run = `${frame.constant(frame.rules.unit(body))}.run(${frame.context}, ${SHOWN}, null)`;
    inFile(frame, file, () => endStatement(frame, { code: frame.holdReady(run), flows: true }));
  }
}

export function compileOverlay(frame: Frame, { action, span }: ExpressionOf<"overlay">): void {
  const name = frame.constant(action.name);
  if (action.kind === "hide") {
    frame.line(
      `${frame.call(hideOverlay, frame.context, name, frame.constant(action.keptEnv), frame.constant(span))};`,
    );
    return;
  }
  frame.line(`${frame.call(useOverlay, frame.context, name, String(action.isFresh))};`);
  if (action.setup) compileSetup(frame, action.setup);
}
