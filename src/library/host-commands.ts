import { resolve } from "node:path";
import { incorrectValue } from "../diagnostics/common-errors.ts";
import { Halt } from "../diagnostics/shell-error.ts";
import type { Call } from "../runtime/call.ts";
import { type Builtin, defineCommand } from "../runtime/define-command.ts";
import { option, optional, required, rest, type ShapeOf, t, toggle } from "../runtime/parameters.ts";
import { Float, isInt } from "../values/numbers.ts";
import { parseType } from "../values/parse-type.ts";
import type { Task } from "../values/streams/task.ts";
import { isList, type Value } from "../values/value.ts";
import type * as Api from "./api.d.ts";
import { toDiagnostic } from "./errors.ts";
import { toShellData } from "./host-streams.ts";
import { toHostValue } from "./to-host.ts";
import { toShellValue } from "./to-shell.ts";

export function isHostCommand(value: unknown): value is Api.Command {
  const { name, run } = (value ?? {}) as Partial<Api.Command>;
  return typeof value === "object" && typeof name === "string" && typeof run === "function";
}

/** A command written in JavaScript, as a built-in. */
export function toBuiltin(command: Api.Command): Builtin {
  if (!isHostCommand(command) || command.name.trim() === "") {
    throw new TypeError("A command needs a `name` and a `run`.");
  }
  const parameters = described<Api.Parameter>(command.args);
  const flags = described<Api.Flag>(command.flags);
  const shapeOf = (type: string) => checkedShape(type, command.name);
  const toParameter = ({ type, description = "", optional: isOptional, rest: isRest }: Api.Parameter) =>
    (isRest ? rest : isOptional ? optional : required)(shapeOf(type), description);
  const toFlag = ({ type, short, description = "" }: Api.Flag) =>
    type ? option(shapeOf(type), short ?? null, description) : toggle(short ?? null, description);
  const [input, output] = [command.input ?? "any", command.output ?? "any"].map(
    (type) => shapeOf(type) && type.replace(/\bpath\b/, "string"),
  );
  const typesByKey = new Map([...parameters, ...flags].map(([key, { type }]) => [key, type ?? "bool"]));
  return defineCommand({
    name: command.name,
    category: "default",
    summary: command.summary ?? "",
    io: [`${input.replace(/^float$/, "number")} -> ${output}`],
    takes: input === "nothing" ? "nothing" : "value",
    args: Object.fromEntries(parameters.map(([key, parameter]) => [key, toParameter(parameter)])),
    flags: Object.fromEntries(flags.map(([key, flag]) => [key, toFlag(flag)])),
    examples: command.examples ?? [],
    run(piped, given, call) {
      const args = Object.entries(given).map(([key, value]) => [
        key,
        toArgument(value as Value | undefined, typesByKey.get(key), key, call),
      ]);
      return runHostCommand(command, toHostValue(piped, call.context), Object.fromEntries(args), call);
    },
  });
}

/** A bare type stands for `{ type }`. */
function described<T>(declared: Readonly<Record<string, string | T>> = {}): [string, T][] {
  return Object.entries(declared).map(([key, entry]) => [
    key,
    typeof entry === "string" ? ({ type: entry } as T) : entry,
  ]);
}

function checkedShape(type: string, command: string): ShapeOf<unknown> {
  if (type === "path" || type === "int") return type === "path" ? t.path : t.int64;
  const parsed = typeof type === "string" ? parseType(type.replace(/(?<!-)\bpath\b/g, "string")) : undefined;
  if (parsed && !JSON.stringify(parsed).includes('"custom"')) return parsed;
  throw new TypeError(`The command "${command}" names an unknown type: ${String(type)}`);
}

function toArgument(value: Value | undefined, type: string | undefined, key: string, call: Call): unknown {
  if (value === undefined) return undefined;
  if (isList(value) && (type === "path" || type === "int")) {
    return value.map((item) => toArgument(item, type, key, call));
  }
  if (type === "int" && typeof value === "bigint") {
    throw incorrectValue("too large for a JavaScript number", call.spans[key]);
  }
  return type === "path" ? resolve(call.context.cwd, String(value)) : toHostValue(value, call.context);
}

const signals = new WeakMap<Task, AbortSignal>();

function signalOf(task: Task): AbortSignal {
  if (!signals.has(task)) {
    const controller = new AbortController();
    task.onCancel(() => controller.abort());
    signals.set(task, controller.signal);
  }
  return signals.get(task) as AbortSignal;
}

function runHostCommand(command: Api.Command, input: unknown, args: object, { context, task, head }: Call) {
  const fail = (error: unknown): never => {
    throw error instanceof Halt ? error : toDiagnostic(error, head);
  };
  // JavaScript cannot tell 2.0 from 2, but the declared output can.
  const asFloats = (value: Value): Value =>
    isList(value) ? value.map(asFloats) : isInt(value) ? new Float(Number(value)) : value;
  const convert = (item: unknown) =>
    /^(?:list<)*float>*$/.test(command.output ?? "") ? asFloats(toShellValue(item)) : toShellValue(item);
  const finish = (result: unknown) => toShellData(result, task, head, convert);
  const commandContext = {
    cwd: context.cwd,
    get signal() {
      return signalOf(task);
    },
  };
  try {
    const result = command.run(input as never, args as never, commandContext);
    const isPending = typeof (result as PromiseLike<unknown> | undefined)?.then === "function";
    return isPending ? task.race(Promise.resolve(result)).then(finish).catch(fail) : finish(result);
  } catch (error) {
    return fail(error);
  }
}
