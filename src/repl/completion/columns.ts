import { ShellError } from "../../diagnostics/shell-error.ts";
import { SourceFile } from "../../source/source-file.ts";
import { PathMember } from "../../values/cell-path.ts";
import { abbreviateValue } from "../../values/display.ts";
import { Rec } from "../../values/record.ts";
import { kindOf } from "../../values/type-of.ts";
import { typeName } from "../../values/types.ts";
import { isList, type Value } from "../../values/value.ts";
import { matching } from "./matching.ts";
import { PROBE, probe, SAMPLED_ROWS, variablesLevel } from "./probe.ts";
import type { Request } from "./request.ts";
import { unquoted } from "./site.ts";
import type { Suggestion } from "./suggestion.ts";

const MEMBER = String.raw`(?:"[^"]*"|'[^']*'|[^\s."'(){}[\]|,;$]+)[?!]*\.`;
const LAST_MEMBER = String.raw`(?:"[^"]*"?|'[^']*'?|[^\s."'(){}[\]|,;$]*)$`;
const VARIABLE_PATH = new RegExp(String.raw`\$([\p{L}\p{N}_]*)(?:\.((?:${MEMBER})*)(${LAST_MEMBER})|$)`, "u");
const CELL_PATH = new RegExp(`^((?:${MEMBER})*)(${LAST_MEMBER})`, "u");
const LONGEST_SAMPLE = 60;

/** Completes `$name` or `$name.path`. Undefined if the word is neither. */
export async function completeVariable(request: Request): Promise<Suggestion[] | undefined> {
  const { site, scope, options } = request;
  const match = /^["'`]/.test(site.word) ? null : VARIABLE_PATH.exec(site.word);
  if (!match) return undefined;
  const [whole, name, parents, member] = match;
  if (member === undefined) {
    const names = new Set(["env", "in", "nu", ...scope.variables().keys()]);
    return matching(names, (known) => known, name, options).map((known) => {
      const type = scope.variable(known)?.type;
      const span = { start: site.text.length - whole.length, end: site.text.length };
      return { ...span, value: `$${known}`, kind: "variable", description: type ? typeName(type) : "any" };
    });
  }
  const level = variablesLevel(site);
  const isRowOfCondition = name === "it" && !scope.variable("it");
  const stage = isRowOfCondition ? PROBE : `${PROBE} $${name}`;
  return columnsOf(request, await probe(request, level, stage), parents, member);
}

/** Completes a column of the data that the command at the cursor will be given. */
export async function completeColumns(request: Request): Promise<Suggestion[]> {
  const { levels, word } = request.site;
  const match = CELL_PATH.exec(word);
  return match ? columnsOf(request, await probe(request, levels[levels.length - 1], PROBE), match[1], match[2]) : [];
}

function columnsOf(request: Request, data: Value | undefined, parents: string, typed: string): Suggestion[] {
  const { site, context, options } = request;
  const samples = new Map<string, Value>();
  const keys = parents.match(new RegExp(MEMBER, "gu"))?.map((member) => member.replace(/[?!]*\.$/, "")) ?? [];
  for (const row of recordsIn(keys.reduce(follow, data ?? null))) {
    for (const [name, cell] of row.entries()) samples.set(name, samples.get(name) ?? cell);
  }
  const span = { start: site.text.length - typed.length, end: site.text.length };
  const nowhere = new SourceFile("", "").span();
  const inOwnOrder = options.algorithm === "fuzzy" ? options : { ...options, sort: "none" as const };
  return matching(samples, ([name]) => name, unquoted(typed), inOwnOrder).map(([name, cell]) => {
    const sample = cell instanceof ShellError || cell instanceof Uint8Array ? null : cell;
    const shown = abbreviateValue(sample, context.settings.display).slice(0, LONGEST_SAMPLE);
    const description = `${kindOf(cell).padEnd("datetime".length)}  ${shown}`.trimEnd();
    return { ...span, value: String(new PathMember(name, nowhere)), label: name, kind: "cell-path", description };
  });
}

/** Follows one member through a sample of the rows, and passes over those that lack it. */
function follow(data: Value, key: string): Value {
  if (isList(data) && /^\d+$/.test(key)) return data[Number(key)] ?? null;
  const cells = recordsIn(data).map((row) => row.cells[row.indexIgnoringCase(unquoted(key))] ?? null);
  return isList(data) ? cells : (cells[0] ?? null);
}

function recordsIn(data: Value): Rec[] {
  if (data instanceof Rec) return [data];
  if (!isList(data)) return [];
  const rows = data.slice(0, SAMPLED_ROWS).flatMap((row) => (isList(row) ? row.slice(0, 1) : [row]));
  return rows.filter((row) => row instanceof Rec);
}
