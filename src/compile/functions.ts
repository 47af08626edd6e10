import type { FunctionBody } from "../syntax/ast.ts";
import { omittedValue, type Parameter } from "../syntax/command.ts";
import { slotsOf } from "../syntax/signatures/parameters.ts";
import { blockReadsInput } from "../syntax/walk.ts";
import { after, resume } from "../values/streams/eventually.ts";
import { Flow } from "../values/streams/flow.ts";
import { collect, discard } from "../values/streams/pipe-data.ts";
import { blockTakesInput } from "./analysis.ts";
import { capturesOf } from "./captures.ts";
import { Frame, NOTHING, type Operand, plain, type Rules } from "./frame.ts";
import { argumentCheck, missingArgument, tooDeep, traced } from "./support/checks.ts";

/** Every so many calls deep the stack is unwound, so that only the recursion limit bounds recursion. */
const CALLS_PER_STACK = 128;

export function generateFunction<T>(body: FunctionBody, rules: Rules): T {
  const frame = new Frame(body, rules);
  return frame.link(writeFunction(frame));
}

/** Code that returns a body's function. One that may wait becomes a generator, behind a wrapper that runs it. */
export function writeFunction(frame: Frame): string {
  const { body } = frame;
  const parameters = { script: writeScript, def: writeCommand, closure: writeClosure }[body.kind](frame);
  const list = parameters.join(", ");
  const code = `${frame.declarations()}\n${frame.take()}`;
  const prologue = inputPrologue(frame, parameters);
  // Parentheses make V8 compile a function at once, and so parse it only once.
  if (!frame.waits) return `return (function run(${list}) {\n${prologue}\n${code}\n});`;
  return `const steps = (function* steps(${list}) {\n${code}\n});
    return function run(${list}) {
      ${prologue}
      const running = steps(${list});
      const step = running.next();
      return step.done ? step.value : ${frame.call(resume, "running", "step.value")};
    };`;
}

/** A stream that must be collected or let go is dealt with before the body starts, which then need not wait for it. */
function inputPrologue(frame: Frame, parameters: readonly string[]): string {
  if (inputOf(frame).flows) return "";
  const collects = blockReadsInput(frame.body.block);
  const again = `(${collects ? "input" : ""}) => run(${parameters.map((name) => (name === "input" && !collects ? "null" : name)).join(", ")})`;
  return `if (${frame.isInstance("input", Flow)}) return ${frame.call(after, frame.call(collects ? collect : discard, "input"), again)};`;
}

function inputOf({ body: { block } }: Frame): Operand {
  if (blockReadsInput(block)) return plain("input");
  return blockTakesInput(block) ? { code: "input", flows: true } : NOTHING;
}

function writeBody(frame: Frame, isTail: boolean): void {
  frame.line(
    `return ${frame.rules.block(frame, frame.body.block, { input: inputOf(frame), sink: "sink", isTail }).code};`,
  );
}

function writeScript(frame: Frame): string[] {
  frame.line("const depth = 0;");
  writeBody(frame, true);
  return ["context", "sink", "input"];
}

function writeCommand(frame: Frame): string[] {
  const { body } = frame;
  const variables = [...capturesOf(body), ...slotsOf(body.signature).flatMap(({ variable }) => variable ?? [])];
  const names = variables.map((variable) => frame.parameter(variable));
  frame.line(`if (depth > context.recursionLimit) throw ${frame.call(tooDeep, "context", "site")};`);
  if (body.uses.size > 0) {
    frame.step();
    frame.line(`if (depth % ${CALLS_PER_STACK} === 0) yield ${frame.constant(Promise)}.resolve();`);
  }
  if (body.callSite) frame.line(`${frame.place(body.callSite)} = site;`);
  frame.block("try", () => writeBody(frame, false));
  frame.block("catch (thrown)", () => frame.line(`throw ${frame.call(traced, "thrown", "site")};`));
  return ["context", "depth", "site", "sink", "input", ...names];
}

function writeClosure(frame: Frame): string[] {
  const { required, optional, rest, flags } = frame.body.signature;
  frame.line("const depth = closure.depth;");
  for (const [index, variable] of capturesOf(frame.body).entries()) {
    frame.line(`${frame.place(variable)} = closure.captured[${index}];`);
  }
  const names = [...required, ...optional].map((parameter) => receive(frame, parameter, optional.includes(parameter)));
  if (rest?.variable) frame.line(`${frame.place(rest.variable)} = others.filter((value) => value !== undefined);`);
  for (const flag of flags) {
    if (flag.variable) frame.line(`${frame.place(flag.variable)} = ${frame.constant(omittedValue(flag))};`);
  }
  writeBody(frame, true);
  return ["context", "closure", "sink", "input", ...names, ...(rest ? ["...others"] : [])];
}

/** A closure's caller is not known while parsing, so the closure checks its own arguments. */
function receive(frame: Frame, { variable, shape, defaultValue, name }: Parameter, isOptional: boolean): string {
  if (!variable) return frame.name();
  const local = frame.parameter(variable);
  const fallback = isOptional
    ? frame.constant(defaultValue ?? null)
    : frame.call(missingArgument, frame.constant(name), frame.constant(variable.span));
  frame.line(`if (${local} === undefined) ${local} = ${fallback};`);
  if (shape.kind !== "any") frame.line(`${frame.call(argumentCheck(shape, isOptional, variable.span), local)};`);
  return local;
}
