import { textOf } from "../../source/source-file.ts";
import { mayFit, types } from "../../values/types.ts";
import type { Expression } from "../ast.ts";
import { EMPTY_SIGNATURE } from "../command.ts";
import type { Token } from "../lexer.ts";
import { wrongType } from "../parse-errors.ts";
import { blockOf, newBody, type Parser, spanOf } from "../parser.ts";
import { parseMembers } from "./cell-paths.ts";
import { parseMath } from "./math.ts";
import { readVariable } from "./variables.ts";

/** The condition of `where`, `any` or `all`, as a closure whose parameter is `$it`. */
export function parseRowCondition(parser: Parser, items: readonly Token[]): Expression {
  const single = items.length === 1 ? items[0].text : "";
  if (single.startsWith("{")) return parser.value(items[0], types.closure);
  const span = spanOf(items);
  const outer = parser.place;
  const body = newBody("closure", outer.body, span);
  const parse = () => {
    const row = parser.declare("it", span, "parameter", types.any);
    body.signature = {
      ...EMPTY_SIGNATURE,
      required: [{ name: "it", description: "", shape: types.any, variable: row }],
    };
    const readColumn = (operand: Expression): Expression => {
      if (operand.kind !== "literal" || typeof operand.value !== "string") return operand;
      const head = readVariable(parser, row, operand.span);
      return { kind: "path", head, members: parseMembers(parser, operand.span), span: operand.span, type: types.any };
    };
    return readColumn(parseMath(parser, items, readColumn));
  };
  const condition = parser.inBody(body, parse, { conditionOf: outer.conditionOf ?? outer.body });
  if (condition.type.kind === "closure") return parser.quietly(() => parser.value(items[0]));
  if (!mayFit(condition.type, types.bool)) parser.error(wrongType(types.bool, condition.type, span));
  body.block = blockOf(condition);
  outer.body.uses.add(body);
  const mayBeClosure = /^\$(?!i[tn]\b)/.test(single) && mayFit(condition.type, types.closure);
  const unless =
    mayBeClosure && textOf(condition.span) === single ? parser.quietly(() => parser.value(items[0])) : undefined;
  return { kind: "closure", body, unless, span, type: types.closure };
}
