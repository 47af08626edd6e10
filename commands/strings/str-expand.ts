import { defineCommand, genericError, pipelineEmpty, type Span, toggle } from "../../src/kit.ts";
import { mapTexts } from "./text-cells.ts";

const MAX_RESULTS = 10_000_000;

export const strExpand = defineCommand({
  name: "str expand",
  category: "strings",
  summary: "List every text that a pattern with braces stands for.",
  details: "Braces hold alternatives such as `{a,b}`, or numbers such as `{01..12}`. A backslash protects a character.",
  keywords: ["brace", "combinations"],
  io: ["string -> list<string>", "list<string> -> list<list<string>>"],
  takes: "data",
  flags: { path: toggle(null, "Take backslashes as ordinary characters.") },
  effects: "none",
  isConst: true,
  examples: [
    { about: "Combine alternatives", code: "'{in,out}put{,s}' | str expand", result: "[input inputs output outputs]" },
    { about: "Count with padding", code: "'day{09..11}' | str expand", result: "[day09 day10 day11]" },
  ],
  run: (input, { path }, call) =>
    mapTexts(input, [], call, (text) => {
      if (text === "") throw pipelineEmpty(call.head);
      return new BraceReader(path ? text.replaceAll("\\", "\\\\") : text, call.inputSpan).read();
    }),
});

class BraceReader {
  private readonly tokens: readonly string[];
  private readonly span: Span;
  private position = 0;

  constructor(pattern: string, span: Span) {
    this.tokens = pattern.match(/\{\d+\.\.\d+\}|[{},]|(?:\\.?|[^\\{},])+/gs) ?? [];
    this.span = span;
  }

  read(): string[] {
    const texts = this.sequence(false);
    const stray = this.tokens.at(this.position);
    if (stray) throw this.fault(`a \`${stray}\` stands outside any braces`, `Write \`\\${stray}\` for the character.`);
    if (!this.tokens.some((token) => token.startsWith("{"))) throw this.fault("it has no braces");
    return texts;
  }

  private sequence(isInside: boolean): string[] {
    let texts = [""];
    while (![undefined, ",", "}"].includes(this.tokens.at(this.position))) {
      const endings = this.piece(this.tokens[this.position++], isInside);
      this.checkCount(texts.length * endings.length);
      texts = texts.flatMap((text) => endings.map((ending) => text + ending));
    }
    return texts;
  }

  private piece(token: string, isInside: boolean): string[] {
    if (token === "{") return this.alternatives();
    if (token.startsWith("{")) return this.numbers(token);
    if (isInside && token.replace(/\\./gs, "_").includes("..")) {
      throw this.fault(`\`${token}\` is not a range`, "A range is two whole numbers alone in braces, as in `{1..5}`.");
    }
    return [token.replace(/\\(.?)/gs, "$1")];
  }

  private alternatives(): string[] {
    const options: string[][] = [];
    do options.push(this.sequence(true));
    while (this.tokens[this.position++] === ",");
    if (this.position > this.tokens.length) throw this.fault("a `{` is never closed");
    return options.flat();
  }

  private numbers(token: string): string[] {
    const bounds = token.slice(1, -1).split("..");
    const [first, last] = bounds.map(BigInt);
    const width = bounds.some((bound) => /^0\d/.test(bound)) ? Math.max(...bounds.map(({ length }) => length)) : 0;
    const length = Number(last - first) + 1;
    this.checkCount(length);
    return Array.from({ length }, (_, index) => String(first + BigInt(index)).padStart(width, "0"));
  }

  private checkCount(count: number): void {
    if (count > MAX_RESULTS) throw this.fault(`it stands for more than ${MAX_RESULTS} texts`);
  }

  private fault(text: string, help?: string) {
    return genericError("Cannot expand this pattern", this.span, text, help);
  }
}
