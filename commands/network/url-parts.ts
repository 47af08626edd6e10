import {
  type Call,
  cantConvert,
  defineCommand,
  defineGroup,
  describeType,
  incompatibleParameters,
  invalidValue,
  isList,
  label,
  mapCells,
  missingParameter,
  option,
  Rec,
  ShellError,
  t,
  unsupportedInput,
  type Value,
  wait,
} from "../../src/kit.ts";
import { coerceText } from "../../src/values/coerce-text.ts";
import { cellsArgument } from "../strings/text-cells.ts";
import { buildQuery, splitQuery } from "./url-query.ts";

export const urlGroup = defineGroup("url", "network", "Take URLs apart, build them and escape text for them.");

export const urlParse = defineCommand({
  name: "url parse",
  category: "network",
  summary: "Give the parts of a URL as a record.",
  keywords: ["host", "scheme", "query"],
  io: ["string -> record", "table -> table", "record -> record"],
  takes: "data",
  args: cellsArgument,
  flags: { base: option(t.string, "b", "What a relative URL starts from.") },
  effects: "none",
  examples: [
    { about: "Find the port", code: "'https://shop.example:8443/tea' | url parse | get port", result: "'8443'" },
    {
      about: "Follow a link",
      code: "'../jam' | url parse -b 'https://shop.example/a/b/c' | get path",
      result: "'/a/jam'",
    },
  ],
  run(input, { rest: paths, base }, call) {
    if (base !== undefined && !parseUrl(base)) throw unsupportedInput(`the base '${base}' is not a whole URL`, call);
    return mapCells(input, paths, call, (cell) => {
      const text = call.display(cell);
      const url = parseUrl(text, base);
      if (!url) throw unsupportedInput(`'${text}' is not a whole URL, such as https://example.com`, call);
      return Rec.of({
        scheme: url.protocol.slice(0, -1),
        username: url.username,
        password: url.password,
        host: url.hostname,
        port: url.port,
        path: url.pathname,
        query: url.search.slice(1),
        fragment: url.hash.slice(1),
        params: splitQuery(url.search.slice(1)),
      });
    });
  },
});

function parseUrl(text: string, base?: string): URL | undefined {
  try {
    return new URL(text, base);
  } catch {
    return undefined;
  }
}

const FIELDS = ["scheme", "username", "password", "host", "port", "path", "query", "fragment", "params"];

export const urlJoin = defineCommand({
  name: "url join",
  category: "network",
  summary: "Build a URL from a record as `url parse` gives.",
  details: "Only `scheme` and `host` are needed. If both `query` and `params` are there, they must agree.",
  io: ["record -> string"],
  takes: "value",
  effects: "none",
  examples: [
    {
      about: "Build a search link",
      code: "{scheme: https, host: shop.example, path: find, params: {q: tea}} | url join",
      result: "'https://shop.example/find?q=tea'",
    },
  ],
  *run(parts, _args, call) {
    if (!(parts instanceof Rec)) throw unsupportedInput("expected a record", call);
    const url = joinUrl(parts, call);
    for (const name of parts.names.filter((name) => !FIELDS.includes(name))) {
      const warning = new ShellError("nu::shell::error", `'${name}' is not a part of a URL, and was left out`, {
        labels: [label(call.inputSpan, `the parts are ${FIELDS.join(", ")}`)],
        severity: "warning",
      });
      yield* wait(call.context.stderr.write(`${call.shell.render(warning, call.context)}\n`));
    }
    return url;
  },
});

function joinUrl(parts: Rec, call: Call): string {
  const text = (name: string) => {
    const cell = parts.has(name) ? (parts.get(name) ?? null) : "";
    const written = coerceText(cell);
    if (written === undefined) throw cantConvert(describeType(cell), "string", call.inputSpan, `It is in '${name}'.`);
    return written;
  };
  const needed = (name: string) => {
    if (!parts.has(name)) throw missingParameter(name, call.inputSpan);
    if (text(name) === "") throw invalidValue(`a ${name}`, "an empty string", call.inputSpan);
    return text(name);
  };
  const port = portText(parts.get("port"), call);
  const user = text("username") && `${text("username")}${marked(":", text("password"))}@`;
  const path = marked("/", text("path").replace(/^\//, "")) || text("path");
  const query = queryText(text("query"), parts.get("params"), call);
  const ending =
    marked("?", query) + (text("fragment").startsWith("#") ? text("fragment") : marked("#", text("fragment")));
  return `${needed("scheme")}://${user}${needed("host")}${marked(":", port)}${path}${ending}`;
}

function marked(mark: string, part: string): string {
  return part === "" ? "" : mark + part;
}

function portText(port: Value | undefined, call: Call): string {
  if (port === undefined || port === "") return "";
  if ((typeof port === "string" || typeof port === "number") && /^\d+$/.test(String(port))) return String(Number(port));
  throw incompatibleParameters("the port must be a whole number", call.inputSpan);
}

function queryText(query: string, params: Value | undefined, call: Call): string {
  if (params === undefined) return query;
  if (!(params instanceof Rec || isList(params))) {
    throw incompatibleParameters("`params` must be a record or a table", call.inputSpan);
  }
  const built = buildQuery(params, call);
  if (query === "") return built;
  // Two spellings of one query agree, so that whatever `url parse` gives can be joined again.
  if (buildQuery(splitQuery(query), call) === built) return query;
  throw incompatibleParameters(`\`query\` is '${query}', but \`params\` makes '${built}'`, call.inputSpan);
}
