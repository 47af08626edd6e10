import { didYouMean } from "../../src/diagnostics/suggest.ts";
import {
  cantConvert,
  defineCommand,
  describeType,
  genericError,
  incompatibleParameters,
  missingParameter,
  optional,
  Rec,
  type Span,
  t,
  toggle,
  typeMismatch,
} from "../../src/kit.ts";
import { styleOf, usesColour } from "../../src/runtime/config/colours.ts";
import { namedAttributes, namedStyle } from "../../src/terminal/colour-names.ts";
import { isColourEscape } from "../../src/terminal/escapes.ts";
import { RESET, sgrOf } from "../../src/terminal/style.ts";
import { ansiCodes, ansiSequences } from "./ansi-codes.ts";

export const ansi = defineCommand({
  name: "ansi",
  category: "platform",
  summary: "Give the escape sequence for a colour, a text style or a terminal action.",
  details:
    "Name it as --list does, write a colour as `#rrggbb`, or give a record of `fg`, `bg` and `attr`. Attributes are " +
    "bold, dimmed, italic, underline, blink, reverse, hidden, strike and normal, or the letters b d i u l r h s n.",
  keywords: ["colour", "color", "text", "style"],
  io: ["nothing -> any"],
  takes: "nothing",
  args: { code: optional(t.any, "A name, a hex colour or a style record.") },
  flags: {
    escape: toggle("e", "Take the text as a control sequence, and put `ESC [` before it."),
    osc: toggle("o", "Take the text as an operating system command, and put `ESC ]` before it."),
    list: toggle("l", "Give every known name instead."),
  },
  effects: "none",
  isConst: true,
  examples: [
    { about: "Colour one word", code: '$"(ansi yellow)careful(ansi reset)"', result: '"\\e[33mcareful\\e[0m"' },
    { about: "Combine colours and attributes", code: "ansi {fg: black, bg: cyan, attr: b}", result: '"\\e[1;46;30m"' },
  ],
  run(_input, { code, escape: isControl, osc, list }, call) {
    if (list) return listCodes(usesColour(call.context, call.shell.host.stdout));
    if (code === undefined) throw missingParameter("code", call.head);
    if (isControl && osc) throw incompatibleParameters("give only one of these", call.spans.escape, call.spans.osc);
    const span = call.spans.code;
    if (code instanceof Rec) return recordSequence(code, span);
    if (typeof code !== "string" || code === "") throw cantConvert(describeType(code), "record", span);
    if (!isControl && !osc) return namedSequence(code, span);
    if (code.startsWith("\\")) throw typeMismatch("no need for escape characters", span);
    return (osc ? "\x1b]" : "\x1b[") + code;
  },
});

function listCodes(hasPreview: boolean): Rec[] {
  return ansiCodes().map(({ name, short, sequence }) => {
    const sample = isColourEscape(sequence) ? `${RESET}${sequence}NERITE${RESET}` : RESET;
    const code = sequence.replaceAll("\x1b", "\\e");
    return Rec.of({ name, preview: hasPreview ? sample : undefined, short_name: short, code });
  });
}

function namedSequence(name: string, span: Span): string {
  // As in Nushell, a hex colour that cannot be read is white.
  if (name.startsWith("#")) return sgrOf(namedStyle(name) ?? { foreground: "37" });
  const sequence = ansiSequences().get(name);
  if (sequence !== undefined) return sequence;
  throw typeMismatch(
    "Unknown ansi code",
    span,
    didYouMean(name, ansiSequences().keys()) ?? "`ansi --list` shows the names.",
  );
}

function recordSequence(style: Rec, span: Span): string {
  const unknownKey = style.names.find((name) => !["fg", "bg", "attr"].includes(name));
  if (unknownKey !== undefined) throw incompatibleParameters(`the keys are fg, bg and attr, not '${unknownKey}'`, span);
  for (const word of [style.get("attr") ?? []].flat()) {
    if (typeof word === "string" && namedAttributes(word)) continue;
    throw genericError(
      "Invalid ANSI attribute code",
      span,
      "`attr` holds an unknown attribute",
      "`help ansi` lists them.",
    );
  }
  return sgrOf(styleOf(style));
}
