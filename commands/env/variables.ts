import { didYouMean } from "../../src/diagnostics/suggest.ts";
import {
  type Context,
  cantConvert,
  defineCommand,
  describeType,
  optional,
  Rec,
  required,
  rest,
  type Span,
  shellError,
  t,
  toggle,
  unsupportedInput,
  withMetadata,
} from "../../src/kit.ts";
import { assignEnv } from "../../src/runtime/assign-env.ts";

export const withEnv = defineCommand({
  name: "with-env",
  category: "env",
  summary: "Call a closure with some environment variables changed.",
  io: ["any -> any"],
  takes: "data",
  args: {
    variable: required(t.any, "A record of names and values."),
    block: required(t.closure(), "The code that sees them."),
  },
  effects: "none",
  examples: [{ about: "Set one for a moment", code: "with-env {UNIT: cm} { $env.UNIT }", result: "cm" }],
  run(input, { variable, block }, call) {
    if (!(variable instanceof Rec)) throw cantConvert(describeType(variable), "record", call.spans.variable);
    const context = call.context.fork();
    assignAll(context, variable, call.spans.variable);
    return block.runInPlace(context, call.sink, withMetadata(input, call.metadata));
  },
});

export const loadEnv = defineCommand({
  name: "load-env",
  category: "filesystem",
  summary: "Set an environment variable for each field of a record.",
  io: ["record -> nothing", "nothing -> nothing", "any -> nothing"],
  takes: "value",
  args: { update: optional(t.record, "The record, if it is not piped in.") },
  effects: "none",
  changesEnv: true,
  examples: [{ about: "Set two at once", code: "{HOST: db, PORT: 5432} | load-env; $env.PORT", result: "5432" }],
  run(input, { update }, call) {
    const variables = update ?? input;
    if (!(variables instanceof Rec)) throw unsupportedInput("expected a record, as the input or the argument", call);
    assignAll(call.context, variables, update ? call.spans.update : call.inputSpan);
    return null;
  },
});

export const hideEnv = defineCommand({
  name: "hide-env",
  category: "core",
  summary: "Remove environment variables.",
  keywords: ["unset"],
  io: ["nothing -> nothing"],
  takes: "nothing",
  args: { name: rest(t.string, "Their names.") },
  flags: { ignoreErrors: toggle("i", "Overlook a name that is not set.") },
  effects: "none",
  changesEnv: true,
  examples: [{ about: "Forget a secret", code: "$env.TOKEN = 'abc'; hide-env TOKEN; $env.TOKEN?", result: "null" }],
  run(_input, { name: names, ignoreErrors }, call) {
    const { context } = call;
    for (const [index, name] of names.entries()) {
      if (context.env.get(name) === undefined && !ignoreErrors) {
        const help = didYouMean(name, context.env.variables.keys());
        throw shellError(
          "env_variable_not_found",
          `Environment variable '${name}' not found`,
          call.restSpan(index),
          "not set",
          help,
        );
      }
      context.env = context.env.with(name, undefined);
    }
    return null;
  },
});

/** Sets all of them, or none if one is refused. */
function assignAll(context: Context, variables: Rec, span: Span): void {
  const trial = context.fork();
  for (const [name, value] of variables.entries()) assignEnv(trial, name, value, span);
  context.env = trial.env;
}
