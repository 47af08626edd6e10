/** Each local takes stack, and slows V8's compiler. A function that needs more keeps the others in an array. */
const MOST_LOCALS = 3000;

/**
 * The text of one generated function. Nothing that a user wrote is ever spliced into it:
 * every value, name and helper is reached through the table of constants.
 */
export class Writer {
  /** Whether the code may wait, and so must be a generator. */
  waits = false;
  private lines: string[] = [];
  private readonly constants = new Map<unknown, string>();
  private readonly declared: string[] = [];
  private names = 0;
  private spilled = 0;

  line(code: string): void {
    this.lines.push(code);
  }

  /** `head { … }` */
  block(head: string, write: () => void): void {
    this.line(`${head} {`);
    write();
    this.line("}");
  }

  /** A fresh identifier. */
  name(prefix = "t"): string {
    return prefix + this.names++;
  }

  /** Evaluates code now, into a new variable. */
  hold(code: string): string {
    const spill = this.spill();
    const name = spill ?? this.name();
    this.line(`${spill ? "" : "let "}${name} = ${code};`);
    return name;
  }

  /** A new variable that lasts for the whole function, and is undefined at first. */
  local(prefix: string): string {
    const spill = this.spill();
    if (spill) return spill;
    const name = this.name(prefix);
    this.declared.push(name);
    return name;
  }

  /** What must stand at the top of the function. */
  declarations(): string {
    const names = this.spilled > 0 ? [...this.declared, `spill = new Array(${this.spilled})`] : this.declared;
    return names.length > 0 ? `let ${names.join(", ")};` : "";
  }

  private spill(): string | undefined {
    return this.names < MOST_LOCALS ? undefined : `spill[${this.spilled++}]`;
  }

  /** Like `hold`, for code that may give a promise. */
  holdReady(code: string): string {
    const name = this.hold(code);
    this.settle(name);
    return name;
  }

  /** Waits for a variable's content, if that is a promise. */
  settle(name: string): void {
    this.waits = true;
    this.line(`if (${this.isInstance(name, Promise)}) ${name} = yield ${name};`);
  }

  constant(value: unknown): string {
    if (value === null || value === undefined || typeof value === "boolean") return String(value);
    if (typeof value === "number") return value < 0 ? `(${value})` : String(value);
    const name = this.constants.get(value) ?? `k${this.constants.size}`;
    this.constants.set(value, name);
    return name;
  }

  call(helper: (...args: never[]) => unknown, ...args: string[]): string {
    return `${this.constant(helper)}(${args.join(", ")})`;
  }

  isInstance(name: string, type: abstract new (...args: never[]) => unknown): string {
    return `${name} instanceof ${this.constant(type)}`;
  }

  /** The code that `write` makes, kept out of the function until it is added with `line`. */
  apart(write: () => void): string {
    const start = this.lines.length;
    write();
    return this.lines.splice(start).join("\n");
  }

  /** Hands over the lines so far, and starts afresh. */
  take(): string {
    const code = this.lines.join("\n");
    this.lines = [];
    return code;
  }

  /** Runs code that returns the finished function. */
  link<T>(code: string): T {
    const bindings = [...this.constants.values()].map((name, index) => `const ${name} = table[${index}];`);
    return new Function("table", `"use strict";\n${bindings.join("\n")}\n${code}`)([...this.constants.keys()]) as T;
  }
}
