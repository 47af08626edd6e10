const SPACE = 0x20;

/**
 * Text that is put together from many short pieces. They are copied into one buffer, because adding strings leaves
 * an object for each piece, and flattening those took most of a large table's time.
 */
export class TextSheet {
  private units: Uint16Array;
  private length = 0;

  constructor(expectedLength: number) {
    this.units = new Uint16Array(expectedLength).fill(SPACE);
  }

  /** Adds a text after some spaces. */
  add(indent: number, text: string): void {
    const start = this.length + indent;
    this.length = start + text.length;
    if (this.length > this.units.length) this.grow();
    const { units } = this;
    for (let index = 0; index < text.length; index++) units[start + index] = text.charCodeAt(index);
  }

  toString(): string {
    return Buffer.from(this.units.buffer).toString("utf16le", 0, 2 * this.length);
  }

  private grow(): void {
    const larger = new Uint16Array(2 * this.length).fill(SPACE);
    larger.set(this.units);
    this.units = larger;
  }
}
