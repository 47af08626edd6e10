import { ShellError } from "../../diagnostics/shell-error.ts";

/** Lets a command carry on with its other paths, and report every failure at the end. */
export class Failures {
  private readonly errors: ShellError[] = [];

  add(error: ShellError): void {
    this.errors.push(error);
  }

  /** The first failure is the error, and the others are chained to it. */
  throwIfAny(): void {
    const [first, ...others] = this.errors;
    if (others.length > 0) throw new ShellError(first.code, first.message, { ...first, inner: others });
    if (first) throw first;
  }
}
