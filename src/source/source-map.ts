import type { SourceFile, Span } from "./source-file.ts";

export interface ByteSpan {
  readonly start: number;
  readonly end: number;
}

interface Placement {
  readonly file: SourceFile;
  readonly start: number;
  readonly end: number;
}

/** Lays one shell's sources end to end, because scripts see spans as UTF-8 offsets into all loaded text. */
export class SourceMap {
  private readonly placements = new Map<SourceFile, Placement>();
  private nextStart = 1;

  add(file: SourceFile): Placement {
    let placement = this.placements.get(file);
    if (!placement) {
      placement = { file, start: this.nextStart, end: this.nextStart + Buffer.byteLength(file.text) };
      // The gap keeps an empty span at the end of one file out of the next.
      this.nextStart = placement.end + 1;
      this.placements.set(file, placement);
    }
    return placement;
  }

  has(file: SourceFile): boolean {
    return this.placements.has(file);
  }

  get files(): Placement[] {
    return [...this.placements.values()];
  }

  toBytes(span: Span): ByteSpan {
    const { start, end } = this.add(span.file);
    const isAscii = end - start === span.file.text.length;
    const local = isAscii ? span : bytesWithinFile(span);
    return { start: start + local.start, end: start + local.end };
  }

  fromBytes({ start, end }: ByteSpan): Span | undefined {
    for (const placement of this.placements.values()) {
      if (start < placement.start || end > placement.end || start > end) continue;
      return spanFromBytes(placement.file, { start: start - placement.start, end: end - placement.start });
    }
    return undefined;
  }
}

export function bytesWithinFile({ file, start, end }: Span): ByteSpan {
  const before = Buffer.byteLength(file.text.slice(0, start));
  return { start: before, end: before + Buffer.byteLength(file.text.slice(start, end)) };
}

export function spanFromBytes(file: SourceFile, { start, end }: ByteSpan): Span {
  if (Buffer.byteLength(file.text) === file.text.length) return file.span(start, end);
  const bytes = Buffer.from(file.text);
  return file.span(bytes.toString("utf8", 0, start).length, bytes.toString("utf8", 0, end).length);
}
