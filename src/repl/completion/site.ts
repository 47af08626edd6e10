import { SourceFile } from "../../source/source-file.ts";
import { lex, type Token } from "../../syntax/lexer.ts";

/** The text inside one bracket that is open at the cursor, or the whole entry. */
export interface Level {
  /** False inside a list, a record or a string. */
  readonly isCode: boolean;
  readonly opener: string;
  /** What closes this level and those around it. */
  readonly closers: string;
  /** The items of the last stage of its last pipeline. */
  readonly items: readonly Token[];
  readonly stageStart: number;
  readonly pipelineStart: number;
}

/** Where the cursor is in an unfinished entry. */
export interface Site {
  /** The entry up to the cursor. */
  readonly text: string;
  /** Outermost first. */
  readonly levels: readonly Level[];
  /** The command and the arguments before the word at the cursor. */
  readonly words: readonly Token[];
  readonly word: string;
  readonly wordStart: number;
}

const CLOSERS: Record<string, string | undefined> = { "(": ")", "[": "]", "{": "}" };
const ASSIGNMENT = /^(\+\+|[-+*/])?=$/;
/** Words after which a command starts. */
const LEAD_IN = /^(if|else|while|not|sudo|doas|[A-Za-z_]\w*=.*)$/;
const DEEPEST = 64;

/** Undefined inside a comment. */
export function siteAt(text: string): Site | undefined {
  const file = new SourceFile("entry", text);
  const openings = openingsOf(file);
  // An open quote is part of the word that is being typed.
  if (!CLOSERS[text[openings.at(-1) ?? -1]]) openings.pop();
  let closers = "";
  let tokens: Token[] = [];
  const levels = [-1, ...openings].map((opening): Level => {
    const opener = text[opening] ?? "";
    const inside = text.slice(opening + 1);
    const isCode = opener === "{" ? !/^\s*("[^"]*"|[^\s|("']+)\s*:/.test(inside) : opener === "" || opener === "(";
    const start = opening + 1 + (opener === "{" ? (/^\s*\|[^|]*\|/.exec(inside)?.[0].length ?? 0) : 0);
    closers = (CLOSERS[opener] ?? opener) + closers;
    tokens = lex(file.span(start), { keepComments: true, blanks: isCode ? "" : ",:" });
    return { isCode, opener, closers, ...lastStage(tokens, start) };
  });
  if (tokens.at(-1)?.kind === "comment") return undefined;
  const items = [...levels[levels.length - 1].items];
  const current = items.at(-1)?.end === text.length ? items.pop() : undefined;
  const words = items.slice(items.findLastIndex((item) => ASSIGNMENT.test(item.text)) + 1);
  while (words.length > 0 && LEAD_IN.test(words[0].text)) words.shift();
  return { text, levels, words, word: current?.text ?? "", wordStart: current?.start ?? text.length };
}

/** The lexer names the innermost open bracket or quote; cutting the text there shows the next. */
function openingsOf(file: SourceFile): number[] {
  const openings: number[] = [];
  for (let end = file.text.length; openings.length < DEEPEST; end = openings[0]) {
    const error = lex(file.span(0, end)).at(-1)?.error;
    const opening = error?.unfinished ? error.labels[0].span?.start : undefined;
    if (opening === undefined) break;
    openings.unshift(opening);
  }
  return openings;
}

function lastStage(tokens: readonly Token[], start: number) {
  const stage = { items: [] as Token[], stageStart: start, pipelineStart: start };
  let previous: Token | undefined;
  tokens.forEach((token, index) => {
    const joinsLines = previous?.kind === "pipe" || tokens[index + 1]?.kind === "pipe";
    if (token.kind === "comment" || (token.kind === "newline" && joinsLines)) return;
    if (token.kind === "item") stage.items.push(token);
    else Object.assign(stage, { items: [], stageStart: token.end });
    if (token.kind === "item" ? ASSIGNMENT.test(token.text) : token.kind !== "pipe") stage.pipelineStart = token.end;
    previous = token;
  });
  return stage;
}

/** A word without its quotes, of which the closing one may be missing. */
export function unquoted(word: string): string {
  const text = word.replace(/^(["'`])(.*?)\1?$/s, "$2");
  return word.startsWith('"') ? text.replace(/\\(["\\])/g, "$1") : text;
}
