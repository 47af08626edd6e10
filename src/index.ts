// The library's public face. Its types and their documentation are in library/api.d.ts.
import type * as Api from "./library/api.d.ts";
import { createEmbeddedEngine } from "./library/embedded-engine.ts";
import { Pipeline } from "./library/pipeline.ts";
import { Run } from "./library/run.ts";
import { parseTemplate } from "./library/template.ts";
import { SourceFile } from "./source/source-file.ts";

export { ShellError } from "./library/errors.ts";
export { Duration, Filesize } from "./library/quantities.ts";

export const nu: typeof Api.nu = <T>(code: TemplateStringsArray, ...values: unknown[]) => {
  const start = () => {
    const engine = createEmbeddedEngine({});
    return new Run(engine, () => parseTemplate(engine, code, values), {});
  };
  return new Pipeline(start) as Api.Pipeline<T>;
};

export const createShell: typeof Api.createShell = (shellOptions = {}) => {
  const engine = createEmbeddedEngine(shellOptions);
  const start = (code: string, options: Api.RunOptions = {}) => {
    if (typeof code !== "string") throw new TypeError("The code to run must be a string.");
    return new Run(engine, () => engine.parseToRun(new SourceFile("source", code, { language: "nu" })), options);
  };
  return {
    run: async <T>(code: string, options?: Api.RunOptions) => (await start(code, options).value()) as T,
    stream: <T>(code: string, options?: Api.RunOptions) => start(code, options).items() as AsyncIterable<T>,
  };
};

export const defineCommand: typeof Api.defineCommand = (command) => command;

export const t: typeof Api.t = {
  any: "any",
  nothing: "nothing",
  bool: "bool",
  int: "int",
  float: "float",
  number: "number",
  string: "string",
  path: "path",
  binary: "binary",
  datetime: "datetime",
  duration: "duration",
  filesize: "filesize",
  record: "record",
  table: "table",
  closure: "closure",
  list: (item) => `list<${item}>`,
};
