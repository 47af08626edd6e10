import type { Block, Element, Pipeline } from "../syntax/ast.ts";
import { readsInput } from "../syntax/walk.ts";
import { builtinOf } from "./analysis.ts";
import { endStatement, Merge } from "./control-flow.ts";
import { CAPTURED, type Frame, NOTHING, type Operand, type Position, plain, SHOWN } from "./frame.ts";
import { pipeStderr, Redirected } from "./support/redirection.ts";
import { cancelOnClose, settleExternals, tolerateFailure } from "./support/statements.ts";

export function compileBlock(frame: Frame, block: Block, position: Position): Operand {
  const input = block.isBraced ? position.input.code : frame.region.input;
  return frame.within({ input }, () => compileStatements(frame, block, position));
}

/** The first statement gets the block's input, and the last gives its result. */
function compileStatements(frame: Frame, { pipelines }: Block, position: Position): Operand {
  if (pipelines.length === 0) return position.input;
  let { input, inputSpan } = position;
  for (const pipeline of pipelines.slice(0, -1)) {
    // The braces keep a statement's temporaries to itself.
    frame.block("", () => endStatement(frame, compilePipeline(frame, pipeline, { input, inputSpan, sink: SHOWN })));
    input = NOTHING;
    inputSpan = undefined;
  }
  return compilePipeline(frame, pipelines[pipelines.length - 1], { ...position, input, inputSpan });
}

function compilePipeline(frame: Frame, { elements }: Pipeline, position: Position): Operand {
  const cancelling = elements.findLastIndex(({ expression }) => builtinOf(expression)?.cancelsInput);
  const upstream = cancelling > 0 ? frame.hold(`${frame.context}.fork(${frame.context}.task.spawn())`) : frame.context;
  const externals: string[] = [];
  let data = position.input;
  for (const [index, element] of elements.entries()) {
    const next: Element | undefined = elements[index + 1];
    const inputSpan = index === 0 ? position.inputSpan : elements[index - 1].expression.span;
    if (index > 0 && index === cancelling) {
      data = { code: frame.hold(frame.call(cancelOnClose, data.code, `${upstream}.task`)), flows: true };
    }
    const collects = index > 0 && readsInput(element.expression);
    const input = collects ? plain(frame.hold(frame.collected(data))) : data;
    const region = {
      context: index < cancelling ? upstream : frame.context,
      input: collects ? input.code : frame.region.input,
    };
    const here = next ? { input, inputSpan, sink: CAPTURED } : { ...position, input, inputSpan };
    data = frame.within(region, () =>
      isLent(element, next) ? plain(frame.borrow(element.expression)) : compileElement(frame, element, here),
    );
    if (next && element.expression.kind === "external") {
      frame.line(`if (${position.sink} === ${CAPTURED}) ${frame.call(tolerateFailure, data.code)};`);
      externals.unshift(data.code);
    }
  }
  if (externals.length === 0 || position.sink === CAPTURED) return data;
  return frame.outcome(frame.call(settleExternals, data.code, position.sink, `[${externals.join(", ")}]`), position);
}

/** Whether this is a variable that the next command only looks into. */
function isLent({ expression, redirections }: Element, next: Element | undefined): boolean {
  if (expression.kind !== "variable" || expression.variable.kind !== "mut" || redirections.length > 0 || !next) {
    return false;
  }
  return builtinOf(next.expression)?.borrowsInput === true && !readsInput(next.expression);
}

function compileElement(frame: Frame, element: Element, position: Position): Operand {
  const { expression, redirections } = element;
  if (redirections.length === 0) return frame.rules.expression(frame, expression, position);
  const piped = redirections.find(({ file }) => !file);
  const inner = { ...position, isTail: false };
  const result = redirections.some(({ file }) => file)
    ? compileRedirected(frame, element, inner, piped !== undefined)
    : frame.rules.expression(frame, expression, inner);
  if (piped) frame.line(`${frame.call(pipeStderr, result.code, String(piped.source === "both"))};`);
  return result;
}

function compileRedirected(
  frame: Frame,
  { expression, redirections }: Element,
  position: Position,
  pipesStderr: boolean,
): Operand {
  const result = new Merge(frame);
  const files = frame.hold(`new ${frame.constant(Redirected)}(${frame.context})`);
  const takesResult = redirections.some(({ file, source }) => file && source !== "err");
  frame.block("try", () => {
    for (const redirection of redirections) {
      const { file } = redirection;
      if (file) {
        frame.holdReady(
          `${files}.open(${frame.constant(redirection)}, ${frame.value(file)}, ${frame.constant(file.span)})`,
        );
      }
    }
    const inner = takesResult ? { ...position, sink: SHOWN } : position;
    const data = frame.within({ context: frame.hold(`${files}.context`) }, () =>
      frame.rules.expression(frame, expression, inner),
    );
    result.set(
      frame.outcome(`${files}.finish(${data.code}, ${pipesStderr}, ${frame.constant(expression.span)})`, position),
    );
  });
  frame.block("finally", () => frame.line(`${files}.close();`));
  return result;
}
