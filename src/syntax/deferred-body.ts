import type { Block, FunctionBody } from "./ast.ts";

/** Puts off parsing a body until something looks into it. Only code that is known to have no errors can wait. */
export function deferBody(body: FunctionBody, parse: () => Block): void {
  const lazyFields = { block: body.block, reads: body.reads, uses: body.uses };
  for (const field of Object.keys(lazyFields) as (keyof typeof lazyFields)[]) {
    const get = () => {
      for (const [name, value] of Object.entries(lazyFields)) {
        Object.defineProperty(body, name, { value, writable: true });
      }
      body.block = parse();
      return body[field];
    };
    Object.defineProperty(body, field, { get, configurable: true });
  }
}
