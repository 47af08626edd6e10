import { constants, openSync, readSync } from "node:fs";
import type { ConnectOpts, SocketConstructorOpts } from "node:net";
import { StringDecoder } from "node:string_decoder";
import { isatty, ReadStream, WriteStream } from "node:tty";
import type { Task } from "../../values/streams/task.ts";
import { Decoder } from "./decoder.ts";
import { chordOf, type TerminalEvent } from "./events.ts";

/** A state of the terminal, as the sequences that turn it on and off. */
export type Mode = readonly [on: string, off: string];

export const BRACKETED_PASTE: Mode = ["\x1b[?2004h", "\x1b[?2004l"];
export const ALTERNATE_SCREEN: Mode = ["\x1b[?1049h", "\x1b[?1049l"];
export const HIDDEN_CURSOR: Mode = ["\x1b[?25l", "\x1b[?25h"];
export const FOCUS_REPORTS: Mode = ["\x1b[?1004h", "\x1b[?1004l"];
export const MOUSE_REPORTS: Mode = ["\x1b[?1003h\x1b[?1006h", "\x1b[?1006l\x1b[?1003l"];
export const KITTY_KEYS: Mode = ["\x1b[>1u", "\x1b[<u"];

const ESCAPE_SILENCE_MILLISECONDS = 30;

let opened: Terminal | undefined;

/** The process's terminal, if it has one. There is only one, so that keys read ahead reach whoever reads next. */
export function openTerminal(): Terminal | undefined {
  try {
    opened ??= new Terminal(openSync("/dev/tty", constants.O_RDWR | constants.O_NONBLOCK));
  } catch {
    if (isatty(0)) opened ??= new Terminal(0);
  }
  return opened;
}

/** Reads only inside `use`, so that at any other time the keyboard belongs to the programs that the shell runs. */
export class Terminal {
  private readonly fd: number;
  private readonly input: ReadStream;
  private readonly output: WriteStream;
  private readonly bytes = Buffer.alloc(65_536);
  private readonly utf8 = new StringDecoder();
  private readonly decoder = new Decoder();
  private readonly queue: TerminalEvent[] = [];
  /** Undefined while the terminal is in its ordinary state. */
  private modes: readonly Mode[] | undefined;
  private wake: (() => void) | undefined;
  private silence: NodeJS.Timeout | undefined;
  private isClosed = false;

  constructor(fd: number) {
    this.fd = fd;
    // With `onread`, pausing stops the reads at once instead of buffering what a child should have had.
    const onread = { buffer: this.bytes, callback: (count: number) => this.receive(count) };
    const options: SocketConstructorOpts & ConnectOpts = { onread };
    this.input = new ReadStream(fd, options);
    if (isatty(1)) this.output = process.stdout;
    else this.output = isatty(2) ? process.stderr : new WriteStream(fd === 0 ? 0 : openSync("/dev/tty", "w"));
    const close = () => {
      this.isClosed = true;
      this.wake?.();
    };
    this.input.on("end", close).on("error", close);
    this.output.on("error", close).on("resize", () => this.modes && this.enqueue([{ kind: "resize" }]));
    process.on("exit", () => this.switchTo(undefined));
  }

  get columns(): number {
    return Math.max(2, this.output.columns || 80);
  }

  get rows(): number {
    return this.output.rows || 24;
  }

  write(text: string): void {
    if (text !== "" && !this.isClosed) this.output.write(text);
  }

  /** Does some work with keys unechoed and the modes on. Undefined gives the terminal back for the while. */
  async use<T>(modes: readonly Mode[] | undefined, work: () => Promise<T>): Promise<T> {
    const before = this.modes;
    this.switchTo(modes);
    try {
      return await work();
    } finally {
      this.switchTo(before);
    }
  }

  get hasEvents(): boolean {
    return this.queue.length > 0;
  }

  /** Whether Ctrl-C or Esc is among the keys that wait. */
  get holdsCancelKey(): boolean {
    return this.queue.some((event) => event.kind === "key" && ["control+c", "esc"].includes(chordOf(event)));
  }

  async next(task: Task): Promise<TerminalEvent> {
    while (!this.hasEvents && !this.isClosed) {
      await task.race(
        new Promise<void>((resolve) => {
          this.wake = resolve;
        }),
      );
    }
    return this.queue.shift() ?? { kind: "closed" };
  }

  /** Whether a key is waiting. It asks the system, for work that keeps the event loop from running. */
  poll(): boolean {
    try {
      if (this.fd !== 0 && this.modes) this.receive(readSync(this.fd, this.bytes));
    } catch {
      // There was nothing to read.
    }
    return this.hasEvents;
  }

  private switchTo(modes: readonly Mode[] | undefined): void {
    if (modes === this.modes) return;
    const turnOff = (this.modes ?? []).map(([, off]) => off).reverse();
    this.write(turnOff.join(""));
    this.modes = modes;
    if (this.isClosed) return;
    this.input.setRawMode(modes !== undefined);
    if (modes) this.input.resume();
    else this.input.pause();
    this.write((modes ?? []).map(([on]) => on).join(""));
  }

  private receive(count: number): boolean {
    clearTimeout(this.silence);
    this.enqueue(this.decoder.decode(this.utf8.write(this.bytes.subarray(0, count))));
    if (this.decoder.isUndecided) {
      this.silence = setTimeout(() => this.enqueue(this.decoder.decode("", true)), ESCAPE_SILENCE_MILLISECONDS);
    }
    return true;
  }

  private enqueue(events: readonly TerminalEvent[]): void {
    for (const event of events) this.queue.push(event);
    this.wake?.();
  }
}
