import { parseAlias } from "./alias.ts";
import { parseIf, parseTry } from "./branches.ts";
import { parseConst, parseLet, parseUnlet } from "./declarations.ts";
import { parseDefinition } from "./definitions.ts";
import type { KeywordRule } from "./keyword.ts";
import { parseFor, parseJump, parseLoop, parseReturn, parseWhile } from "./loops.ts";
import { parseMatch } from "./match.ts";
import { parseExportEnv, parseHide, parseModuleKeyword, parseUse, rejectExport } from "./modules.ts";
import { parseOverlayHide, parseOverlayNew, parseOverlayUse } from "./overlays.ts";
import { parseRun, parseSource } from "./sourcing.ts";

/** Keywords that may stand anywhere in a pipeline. */
export const EXPRESSION_RULES = new Map<string, KeywordRule>([
  ["if", parseIf],
  ["match", parseMatch],
  ["try", parseTry],
  ["while", parseWhile],
  ["loop", parseLoop],
  ["break", parseJump],
  ["continue", parseJump],
  ["return", parseReturn],
  ["let", parseLet],
  ["unlet", parseUnlet],
  ["run", parseRun],
]);

const EXPORTABLE: [string, KeywordRule][] = [
  ["def", parseDefinition],
  ["extern", parseDefinition],
  ["alias", parseAlias],
  ["const", parseConst],
  ["module", parseModuleKeyword],
  ["use", parseUse],
];

/** The only statements that a module's top level may hold. */
export const MODULE_RULES = new Map<string, KeywordRule>([
  ...EXPORTABLE,
  ...EXPORTABLE.map(([name, rule]): [string, KeywordRule] => [`export ${name}`, rule]),
  ["export-env", parseExportEnv],
  ["export", rejectExport],
]);

/** Keywords that must be a whole statement. */
export const STATEMENT_RULES = new Map<string, KeywordRule>([
  ...MODULE_RULES,
  ["mut", parseLet],
  ["for", parseFor],
  ["hide", parseHide],
  ["source", parseSource],
  ["source-env", parseSource],
  ["overlay new", parseOverlayNew],
  ["overlay use", parseOverlayUse],
  ["overlay hide", parseOverlayHide],
]);
