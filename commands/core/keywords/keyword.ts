import { type Builtin, defineCommand, genericError } from "../../../src/kit.ts";
import type { Declaration } from "../../../src/runtime/define-command.ts";
import type { FlagDeclaration, ParameterDeclaration } from "../../../src/runtime/parameters.ts";

type Whole = Declaration<
  "data",
  Record<string, ParameterDeclaration<unknown>>,
  Record<string, FlagDeclaration<unknown>>
>;

export type KeywordDeclaration = Omit<Whole, "run" | "takes" | "category" | "io"> &
  Partial<Pick<Whole, "category" | "io">>;

/** A keyword's name, signature and help. The parser reads it by a rule of its own, and the compiler gives it meaning. */
export function defineKeyword(declaration: KeywordDeclaration): Builtin {
  return defineCommand({
    category: "core",
    io: ["nothing -> nothing"],
    isKeyword: true,
    effects: "none",
    ...declaration,
    takes: "data",
    run(_input, _args, call) {
      throw genericError(`\`${declaration.name}\` is a keyword`, call.head, "it cannot be chosen at run time");
    },
  });
}
