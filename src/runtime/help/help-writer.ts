import { SourceFile, type Span } from "../../source/source-file.ts";
import type { Example } from "../../syntax/command.ts";
import type { Scope } from "../../syntax/scope.ts";
import { stripAnsi } from "../../terminal/escapes.ts";
import { paint } from "../../terminal/style.ts";
import { collect, type PipeData } from "../../values/streams/pipe-data.ts";
import { Task } from "../../values/streams/task.ts";
import type { List, Value } from "../../values/value.ts";
import { usesColour } from "../config/colours.ts";
import type { Context } from "../context.ts";
import { highlightCode } from "../highlight.ts";

const NOWHERE: Span = new SourceFile("help", "").span();

/** The pieces of a help page, coloured if stdout is. */
export class HelpWriter {
  readonly scope: Scope;
  readonly context: Context;
  private readonly colour: boolean;

  constructor(scope: Scope, context: Context) {
    this.scope = scope;
    // A page is made in one go, and the commands that draw its parts have nothing else to wait for.
    this.context = context.fork(Task.neverPausing);
    this.colour = usesColour(context, context.shell.host.stdout);
  }

  /** A heading with its lines and a blank one, or nothing when there are no lines. */
  section(title: string, lines: readonly string[]): string {
    if (lines.length === 0) return "";
    return `${this.title(title)}:\n${lines.map((line) => (line === "" ? "\n" : `  ${line}\n`)).join("")}\n`;
  }

  title(text: string): string {
    return this.painted("\x1b[32m", text);
  }

  name(text: string): string {
    return this.painted("\x1b[36m", text);
  }

  type(text: string): string {
    return `<${this.painted("\x1b[1;34m", text)}>`;
  }

  code(text: string): string {
    return this.colour ? highlightCode(new SourceFile("help", text), this.context, this.scope) : text;
  }

  /** The lines of a value as the shell would show it, under a heading's indent. */
  table(value: Value): string[] {
    const width = Math.max(20, (this.context.shell.host.stdout.columns || 80) - 2);
    const drawn = this.run("table", value, { width });
    const text = typeof drawn === "string" ? drawn : this.run("to text", drawn, {});
    return (this.colour ? String(text) : stripAnsi(String(text))).trimEnd().split("\n");
  }

  /** The value that an example promises, or null. */
  resultOf({ result, value }: Example): Value {
    if (result === undefined) return value ?? null;
    // A string may go without quotes only inside a list.
    return (this.run("from nuon", `[${result}\n]`, {}) as List)[0];
  }

  /** Help lies below the layers that draw tables and read NUON, so it reaches them as commands. */
  private run(name: string, input: Value, flags: Record<string, Value>): Value {
    const command = this.scope.builtins.get(name);
    if (!command) return input;
    return collect(this.context.shell.invoke(command, this.context, NOWHERE, { input, flags }) as PipeData) as Value;
  }

  private painted(sgr: string, text: string): string {
    return this.colour ? paint(sgr, text) : text;
  }
}

/** Each text that is not empty, followed by a blank line. */
export function paragraphs(...texts: string[]): string {
  return texts.map((text) => (text === "" ? "" : `${text}\n\n`)).join("");
}
