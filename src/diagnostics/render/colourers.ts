import { lazyModule } from "../../lazy-module.ts";
import type { SourceFile } from "../../source/source-file.ts";
import { paint } from "../../terminal/style.ts";
import type { Highlight, RenderOptions } from "./options.ts";
import type { Colourer } from "./source-line.ts";
import { sgr } from "./theme.ts";

const highlighter = lazyModule<typeof import("cli-highlight")>("cli-highlight");

/** How to highlight a file's lines, if colour is wanted and its language is known. */
export function colourerFor(file: SourceFile, options: RenderOptions): Colourer | undefined {
  if (!options.colour || !file.language) return undefined;
  if (file.language === "nu") return options.highlight && colourerOf(file.text, options.highlight(file));
  return outsideColourer(file.text, file.language);
}

export function colourerOf(text: string, highlights: readonly Highlight[]): Colourer {
  return (from, to, show) => {
    let drawn = "";
    let done = from;
    for (const { start, end, style } of highlights) {
      if (start >= to) break;
      if (end <= done) continue;
      const [first, last] = [Math.max(start, done), Math.min(end, to)];
      drawn += show(text.slice(done, first)) + paint(style, show(text.slice(first, last)));
      done = last;
    }
    return drawn + show(text.slice(done, to));
  };
}

/** The library's own theme would decide about colour by looking at stdout. */
const OUTSIDE_THEME = {
  attr: sgr("36"),
  built_in: sgr("36"),
  bullet: sgr("1;35"),
  comment: sgr("90"),
  keyword: sgr("1;36"),
  literal: sgr("96"),
  name: sgr("1;34"),
  number: sgr("1;35"),
  section: sgr("1;34"),
  string: sgr("32"),
};

/** Only what is shown is highlighted, because a data file may be huge. */
function outsideColourer(text: string, language: string): Colourer | undefined {
  const { highlight, supportsLanguage } = highlighter();
  if (!supportsLanguage(language)) return undefined;
  return (from, to, show) =>
    highlight(show(text.slice(from, to)), { language, theme: OUTSIDE_THEME, ignoreIllegals: true });
}
