import { closeSync, constants, openSync, readSync } from "node:fs";
import { lazyModule } from "../lazy-module.ts";
import { errorCode } from "./io-error.ts";
import { isTerminal } from "./outputs.ts";

const tty = lazyModule<typeof import("node:tty")>("node:tty");

export function terminalSize(): { columns: number; rows: number } | undefined {
  const stream = isTerminal(1) ? process.stdout : isTerminal(2) ? process.stderr : undefined;
  return stream?.columns ? { columns: stream.columns, rows: stream.rows } : undefined;
}

/** The terminal that controls this process, wherever stdin leads, read key by key and without echo. */
export class RawTerminal {
  private static modes: import("node:tty").ReadStream | undefined;
  private readonly fd: number;

  /** Throws if there is no such terminal. */
  constructor() {
    // This stream is only for switching modes. It is kept, since Node leaves a descriptor open for each one.
    RawTerminal.modes ??= new (tty().ReadStream)(openSync("/dev/tty", "r"));
    this.fd = openSync("/dev/tty", constants.O_RDONLY | constants.O_NONBLOCK);
    RawTerminal.modes.setRawMode(true);
  }

  /** The next byte, if one has arrived. */
  read(): number | undefined {
    const byte = new Uint8Array(1);
    try {
      return readSync(this.fd, byte) === 1 ? byte[0] : undefined;
    } catch (error) {
      if (errorCode(error) === "EAGAIN") return undefined;
      throw error;
    }
  }

  close(): void {
    RawTerminal.modes?.setRawMode(false);
    closeSync(this.fd);
  }
}
