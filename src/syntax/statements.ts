import type { ShellError } from "../diagnostics/shell-error.ts";
import type { Redirection } from "./ast.ts";
import type { Token } from "./lexer.ts";
import { expected, extraTokens, parseError } from "./parse-errors.ts";

export interface RedirectionTokens {
  readonly source: Redirection["source"];
  readonly operator: Token;
  /** Undefined sends it down the pipe. */
  readonly target: Token | undefined;
  readonly append: boolean;
}

/** One element of a pipeline, before any of its items has a meaning. */
export interface Stage {
  readonly items: Token[];
  readonly redirections: RedirectionTokens[];
  /** `=` or its kin, and the whole rest of the pipeline. */
  assignment: { readonly operator: Token; readonly tokens: Token[] } | undefined;
}

export interface Statement {
  readonly stages: Stage[];
  /** The comment lines directly above it. */
  readonly comments: readonly Token[];
  /** The `@name …` lines above it. */
  readonly attributes: readonly (readonly Token[])[];
}

type Report = (error: ShellError) => void;

const ASSIGNMENTS = new Set(["=", "+=", "-=", "*=", "/=", "++="]);
const REDIRECTION = /^(?:(o|out)|(e|err)|(?:o|out)\+(?:e|err)|(?:e|err)\+(?:o|out))>([>|]?)$/;
const OTHER_SHELLS: Record<string, readonly [kind: string, message: string, advice: string]> = {
  "&&": ["shell_andand", "The '&&' operator is not supported in Nushell", "use `;` or `and`"],
  "||": ["shell_oror", "The '||' operator is not supported in Nushell", "use `try` or `or`"],
  "2>": ["shell_err", "The '2>' shell operation is 'err>' in Nushell.", "use `err>`"],
  "2>&1": ["shell_outerr", "The '2>&1' shell operation is 'out+err>' in Nushell.", "use `out+err>` or `out+err>|`"],
};

/** Groups tokens into statements and their stages. */
export function splitStatements(tokens: readonly Token[], report: Report): Statement[] {
  const statements: Statement[] = [];
  let comments: Token[] = [];
  let attributes: Token[][] = [];
  for (let at = 0; at < tokens.length; ) {
    const token = tokens[at];
    if (token.kind === "comment") {
      if (at === 0 || tokens[at - 1].kind === "newline") comments.push(token);
      at++;
    } else if (token.kind === "newline" || token.kind === "semicolon") {
      if (token.kind === "newline" && tokens[at - 1]?.kind === "newline") comments = [];
      at++;
    } else {
      const line: Token[] = [];
      at = takePipeline(tokens, at, line);
      if (token.text.startsWith("@")) {
        attributes.push(line);
        continue;
      }
      const stages = splitStages(line, tokens[at], report);
      if (stages.length > 0) statements.push({ stages, comments, attributes });
      comments = [];
      attributes = [];
    }
  }
  if (attributes.length > 0) statements.push({ stages: [], comments, attributes });
  return statements;
}

/** Moves one pipeline's tokens to `line`. It goes on where a line ends, or the next one begins, with `|`. */
function takePipeline(tokens: readonly Token[], start: number, line: Token[]): number {
  let at = start;
  for (; at < tokens.length && tokens[at].kind !== "semicolon"; at++) {
    const token = tokens[at];
    if (token.kind === "newline" && !isPipe(line[line.length - 1]) && !nextLineContinues(tokens, at)) break;
    if (token.kind !== "newline" && token.kind !== "comment") line.push(token);
  }
  return at;
}

function nextLineContinues(tokens: readonly Token[], newline: number): boolean {
  let at = newline + 1;
  while (tokens[at]?.kind === "comment") at += 2;
  return tokens[at]?.kind === "pipe";
}

function isPipe(token: Token): boolean {
  return token.kind === "pipe" || (token.text.endsWith(">|") && REDIRECTION.test(token.text));
}

function splitStages(line: readonly Token[], terminator: Token | undefined, report: Report): Stage[] {
  const stages: Stage[] = [];
  const newStage = (): Stage => ({ items: [], redirections: [], assignment: undefined });
  let stage = newStage();
  for (let at = 0; at < line.length; at++) {
    const token = line[at];
    if (ASSIGNMENTS.has(token.text)) {
      stage.assignment = { operator: token, tokens: line.slice(at + 1) };
      return [...stages, stage];
    }
    if (Object.hasOwn(OTHER_SHELLS, token.text)) {
      const [kind, message, advice] = OTHER_SHELLS[token.text];
      report(parseError(kind, message, token, advice));
      break;
    }
    const redirection = token.text.length <= 9 ? REDIRECTION.exec(token.text) : null;
    if (redirection) at += addRedirection(stage, redirection, token, line[at + 1], report);
    else if (token.kind === "item") stage.items.push(token);
    if (isPipe(token) && stage.items.length > 0) {
      stages.push(stage);
      stage = newStage();
    }
  }
  const last = line[line.length - 1];
  if (isPipe(last)) report(terminator ? extraTokens(terminator) : missingStage(last));
  return stage.items.length > 0 ? [...stages, stage] : stages;
}

function missingStage(pipe: Token): ShellError {
  const error = parseError("unexpected_eof", "Unexpected end of code.", pipe, "expected a command after this");
  return Object.assign(error, { unfinished: true });
}

/** Returns how many more tokens it used. */
function addRedirection(
  stage: Stage,
  match: RegExpExecArray,
  operator: Token,
  next: Token | undefined,
  report: Report,
) {
  const source = match[1] ? "out" : match[2] ? "err" : "both";
  const target = match[3] !== "|" && next?.kind === "item" ? next : undefined;
  const earlier = stage.redirections.find(
    (other) => other.source === source || [other.source, source].includes("both"),
  );
  if (stage.items.length === 0) {
    report(parseError("unexpected_redirection", "Unexpected redirection.", operator, "there is nothing to redirect"));
  } else if (match[3] === "|" && source === "out") {
    report(expected("`|`", operator, "A plain pipe already carries stdout."));
  } else if (match[3] !== "|" && !target) {
    report(expected("redirection target", operator));
  } else if (earlier) {
    const message = `Multiple redirections provided for ${[earlier.source, source].includes("err") ? "stderr" : "stdout"}.`;
    report(parseError("multiple_redirections", message, operator, "it was already redirected"));
  } else {
    stage.redirections.push({ source, operator, target, append: match[3] === ">" });
  }
  return target ? 1 : 0;
}
