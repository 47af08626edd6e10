import type { ShellError } from "../../diagnostics/shell-error.ts";
import type { Context } from "../../runtime/context.ts";
import { SourceFile } from "../../source/source-file.ts";
import { drawData } from "../../table/draw-data.ts";
import { keepColoursAndLinks } from "../../terminal/escapes.ts";
import { paint } from "../../terminal/style.ts";
import { displayValue } from "../../values/display.ts";
import { Range } from "../../values/range.ts";
import { Rec } from "../../values/record.ts";
import { ByteStream } from "../../values/streams/byte-stream.ts";
import { type Steps, wait } from "../../values/streams/eventually.ts";
import { collect, type PipeData, toRows, withoutMetadata } from "../../values/streams/pipe-data.ts";
import { Stream } from "../../values/streams/stream.ts";
import { isList, type Value } from "../../values/value.ts";
import { Palette } from "../palette.ts";
import type { PreviewPanel } from "../panels/panel.ts";
import { clip, oneLine } from "../terminal/layout.ts";
import type { Terminal } from "../terminal/terminal.ts";
import { isHarmless } from "./effects.ts";
import { speculate } from "./speculate.ts";

/** A short try soon after a key, and a longer one once the typing has stopped. */
const QUICK_TRY = { silence: 40, milliseconds: 60 };
const LONG_TRY = { silence: 400, milliseconds: 400 };
/** On a busy machine the time can pass without the work being done. */
const MOST_TRIES = 5;
const LONGEST_ENTRY = 20_000;
const SHOWN_ROWS = 5;
const MOST_LINES = 10;
const LONGEST_TEXT = 2000;
const SHOWN_BYTES = 64;

/** The first rows of what the entry would give, worked out while no key is waiting. */
export class Preview {
  panel: PreviewPanel | undefined;
  private readonly context: Context;
  private readonly terminal: Terminal;
  private readonly onChange: () => void;
  private subject: { text: string; columns: number } | undefined;
  /** It was too slow for a quick try, and so will be whatever is typed after it. */
  private slowText: string | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(context: Context, terminal: Terminal, onChange: () => void) {
    this.context = context;
    this.terminal = terminal;
    this.onChange = onChange;
  }

  /** Says what the entry is now; "" ends the preview. The old panel stays until there is a new one. */
  follow(entry: string): void {
    const isWanted = this.context.settings.get("live_preview") === true && entry.length <= LONGEST_ENTRY;
    const text = isWanted ? entry.replace(/[\s|]+$/, "") : "";
    const { columns } = this.terminal;
    if (text === this.subject?.text && columns === this.subject.columns) return;
    clearTimeout(this.timer);
    this.subject = { text, columns };
    if (text === "") {
      this.panel = undefined;
      this.slowText = undefined;
    } else {
      this.schedule(this.slowText !== undefined && text.startsWith(this.slowText) ? 1 : 0);
    }
  }

  private schedule(attempt: number): void {
    const { subject } = this;
    const { silence, milliseconds } = attempt === 0 ? QUICK_TRY : LONG_TRY;
    const isStale = () => this.terminal.poll() || subject !== this.subject;
    this.timer = setTimeout(async () => {
      // An entry that overflows the parser has no preview; running it will say why.
      const outcome = await this.compute(subject?.text ?? "", milliseconds, isStale).catch(() => undefined);
      if (subject !== this.subject) return;
      if (outcome === "interrupted") return this.schedule(attempt);
      if (outcome === "slow" && attempt === 0) this.slowText = subject?.text;
      const isWorthRetrying = outcome === "starved" ? attempt + 1 < MOST_TRIES : outcome === "slow" && attempt === 0;
      if (isWorthRetrying) this.schedule(attempt + 1);
      this.panel = typeof outcome === "string" ? undefined : outcome;
      this.onChange();
    }, silence);
  }

  private async compute(text: string, milliseconds: number, isStale: () => boolean) {
    const { context, terminal } = this;
    const file = new SourceFile("preview", text, { language: "nu" });
    const parsed = context.shell.parse(file, { cwd: context.cwd });
    const { errors } = parsed;
    if (errors.length > 0) return errors.some((error) => error.unfinished) ? undefined : this.errorPanel(errors[0]);
    if (!isHarmless(parsed)) return undefined;
    const outcome = await speculate(context, { milliseconds, isStale }, function* (guarded) {
      const { value, note } = yield* sample(guarded, yield* wait(context.shell.evaluate(file, guarded, null)));
      return { note, lines: yield* draw(guarded, value, file, terminal.columns) };
    });
    if (outcome.kind === "failed") return this.errorPanel(outcome.error);
    if (outcome.kind === "slow" || outcome.kind === "starved") return outcome.kind;
    if (outcome.kind !== "done") return terminal.hasEvents ? "interrupted" : undefined;
    const { lines, note } = outcome.value;
    const isCut = lines.length > MOST_LINES && note === "";
    return lines.length === 0 ? undefined : this.panelOf(lines.slice(0, MOST_LINES), isCut ? "first lines" : note);
  }

  private errorPanel(error: ShellError): PreviewPanel {
    let cause = error;
    while (cause.inner.length > 0) cause = cause.inner[0];
    const labels = cause.labels.map(({ text }) => text).filter((text) => text !== cause.message);
    const [detail] = labels.sort((a, b) => b.length - a.length);
    const headline = paint(new Palette(this.context).of("red"), `× ${oneLine(cause.message)}`);
    const more = [detail, cause.help].flatMap((line) => (line ? [`  ${oneLine(line)}`] : []));
    return this.panelOf([headline, ...more], "");
  }

  private panelOf(lines: readonly string[], note: string): PreviewPanel {
    return {
      kind: "preview",
      lines: lines.map((line) => clip(line, this.terminal.columns)),
      footer: note === "" ? "preview" : `preview: ${note}`,
      footerStyle: new Palette(this.context).entry("hints"),
    };
  }
}

/** As little of a result as the preview shows, and a note of what was left out. */
function* sample(context: Context, result: PipeData): Steps<{ value: Value; note: string }> {
  const data = withoutMetadata(result);
  if (data instanceof ByteStream) {
    const start = new ByteStream(data.chunks.take(1), data.kind, data.span);
    return { value: shortened(yield* wait(start.collect())), note: "" };
  }
  if (data instanceof Rec && data.size > SHOWN_ROWS) {
    const value = Rec.fromEntries(data.names.slice(0, SHOWN_ROWS).map((name, index) => [name, data.cells[index]]));
    return { value: shortened(value), note: `${SHOWN_ROWS} of ${data.size} fields` };
  }
  if (!(data instanceof Stream || data instanceof Range || isList(data))) return { value: shortened(data), note: "" };
  const rows = yield* wait(
    toRows(data, context.task)
      .take(SHOWN_ROWS + 1)
      .collect(),
  );
  const note = isList(data) ? `${SHOWN_ROWS} of ${data.length} rows` : `first ${SHOWN_ROWS} rows`;
  return { value: rows.slice(0, SHOWN_ROWS).map(shortened), note: rows.length > SHOWN_ROWS ? note : "" };
}

function shortened(value: Value): Value {
  if (typeof value === "string") return value.slice(0, LONGEST_TEXT);
  if (value instanceof Uint8Array) return value.subarray(0, SHOWN_BYTES);
  return value instanceof Rec ? value.mapCells((cell) => (typeof cell === "string" ? shortened(cell) : cell)) : value;
}

function* draw(context: Context, value: Value, file: SourceFile, columns: number): Steps<string[]> {
  const output = { isTerminal: true, columns };
  const text = yield* wait(collect(drawData(context, value, file.span(), { output })));
  const shown = keepColoursAndLinks(displayValue(text, context.settings.display)).replaceAll("\t", "    ").trimEnd();
  return shown === "" ? [] : shown.split("\n");
}
