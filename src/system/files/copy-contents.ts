import { closeSync, fstatSync, ftruncateSync, openSync, readSync } from "node:fs";
import type { Task } from "../../values/streams/task.ts";
import { writeAll } from "../outputs.ts";

const PIECE_BYTES = 1 << 20;
let piece: Buffer | undefined;
let zeros: Buffer | undefined;

/** Copies a file's bytes in pieces, so that it can be cancelled and watched. */
export async function copyContents(
  source: string,
  openTarget: () => number,
  task: Task,
  onProgress?: (bytes: number) => void,
): Promise<void> {
  const input = openSync(source, "r");
  let output: number | undefined;
  try {
    output = openTarget();
    const { size, blocks } = fstatSync(input);
    const keepsHoles = blocks * 512 + PIECE_BYTES <= size && fstatSync(output).isFile();
    let position = 0;
    for (let bytes = readPiece(input); bytes.length > 0; bytes = readPiece(input)) {
      if (!keepsHoles) writeAll(output, bytes);
      else if (!isHole(bytes)) writeAll(output, bytes, position);
      position += bytes.length;
      onProgress?.(bytes.length);
      await task.pause();
    }
    if (keepsHoles) ftruncateSync(output, position);
  } finally {
    closeSync(input);
    if (output !== undefined) closeSync(output);
  }
}

function readPiece(fd: number): Buffer {
  piece ??= Buffer.allocUnsafe(PIECE_BYTES);
  return piece.subarray(0, readSync(fd, piece));
}

function isHole(bytes: Buffer): boolean {
  zeros ??= Buffer.alloc(PIECE_BYTES);
  return bytes.equals(zeros.subarray(0, bytes.length));
}
