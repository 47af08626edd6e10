import { Closure } from "../../runtime/closure.ts";
import type { Context } from "../../runtime/context.ts";
import { SourceFile } from "../../source/source-file.ts";
import type { Command, Completer } from "../../syntax/command.ts";
import { displayValue } from "../../values/display.ts";
import { Rec } from "../../values/record.ts";
import { collect } from "../../values/streams/pipe-data.ts";
import { isList, type List, type Value } from "../../values/value.ts";
import { Palette } from "../palette.ts";
import { type MatchOptions, matching } from "./matching.ts";
import { type Request, wordSpan } from "./request.ts";
import { unquoted } from "./site.ts";
import type { Suggestion } from "./suggestion.ts";

/** What follows `@` on a parameter. Undefined, here and below, leaves the word to the usual completion. */
export async function completeParameter(request: Request, completer: Completer): Promise<Suggestion[] | undefined> {
  const { text, words } = request.site;
  if ("choices" in completer) return filtered(request, completer.choices, request.options);
  const args = [text.slice(words[0].start), Buffer.byteLength(text)];
  return readAnswer(request, await callCommand(request, completer.command, args), true);
}

/** The completer that `@complete` names, or the external one. Both get every word, and do their own matching. */
export async function completeWholeCall(
  request: Request,
  completer: Command | "external",
  words: readonly string[],
): Promise<Suggestion[] | undefined> {
  if (completer !== "external") return readAnswer(request, await callCommand(request, completer, [words]), false);
  const closure = request.context.settings.get("completions.external.completer");
  if (!(closure instanceof Closure)) return undefined;
  return readAnswer(request, await request.runCompleter(async (context) => closure.value(context, null, words)), false);
}

function callCommand(request: Request, command: Command, offered: List): Promise<Value | undefined> {
  const { required, optional, rest } = command.signature;
  const args = rest ? offered : offered.slice(0, required.length + optional.length);
  const span = new SourceFile("completion", request.site.text).span();
  return request.runCompleter(async (context) => collect(await context.shell.invoke(command, context, span, { args })));
}

function readAnswer(request: Request, answer: Value | undefined, filtersByDefault: boolean): Suggestion[] | undefined {
  if (answer === null) return undefined;
  const choices = answer instanceof Rec ? answer.get("completions") : answer;
  if (!isList(choices)) return [];
  const given = answer instanceof Rec ? answer.get("options") : undefined;
  const option = (name: string) => (given instanceof Rec ? given.get(name) : undefined);
  if (!(option("filter") ?? filtersByDefault)) return suggestionsFrom(request.context, choices, spanOf(request));
  return filtered(request, choices, {
    algorithm: String(option("completion_algorithm") ?? request.options.algorithm),
    caseSensitive: (option("case_sensitive") ?? request.options.caseSensitive) === true,
    sort: option("sort") === false ? "none" : request.options.sort,
  });
}

function filtered(request: Request, choices: List, options: MatchOptions): Suggestion[] {
  const suggestions = suggestionsFrom(request.context, choices, spanOf(request));
  return matching(suggestions, ({ value }) => unquoted(value), unquoted(request.site.word), options);
}

function spanOf(request: Request) {
  return { ...wordSpan(request), text: request.site.text };
}

/** Reads a script's choices: values, or records with `value` and perhaps `description`, `style` and `span`. */
export function suggestionsFrom(
  context: Context,
  choices: List,
  usual: { start: number; end: number; text: string },
): Suggestion[] {
  const palette = new Palette(context);
  const show = (value: Value | undefined) => displayValue(value ?? null, context.settings.display);
  return choices.map((choice) => {
    const fields = choice instanceof Rec ? choice : Rec.of({ value: choice });
    const span = fields.get("span");
    const offset = (edge: "start" | "end") => {
      const bytes = span instanceof Rec ? span.get(edge) : undefined;
      return typeof bytes === "number" ? Buffer.from(usual.text).toString("utf8", 0, bytes).length : usual[edge];
    };
    return {
      value: show(fields.get("value")),
      start: offset("start"),
      end: offset("end"),
      kind: "value",
      label: show(fields.get("display_override")) || undefined,
      description: show(fields.get("description")),
      style: palette.of(fields.get("style")) || undefined,
      appendsSpace: fields.get("append_whitespace") === true,
    };
  });
}
