import { defineCommand, option, optional, required, t, toggle } from "../../src/kit.ts";
import { resetSharedClient, sendRequest } from "./http-client.ts";

const PARSING =
  "The reply is parsed by the `from` command that its content type names, and otherwise streams as it arrives. " +
  "`http_proxy`, `https_proxy`, `all_proxy` and `no_proxy` are obeyed.";
const SENDING =
  "The body is the argument, or else the input, which may be a stream. With --content-type a record is sent as " +
  "JSON, as a URL-encoded form or as a multipart form.";

const common = { category: "network", keywords: ["web", "request", "curl", "fetch", "api"] };
const URL = required(t.string, "The address. `http://` may be left out, and `:8080` means that port on localhost.");
const data = optional(t.any, "The body, when it is not piped in.");

const login = {
  user: option(t.any, "u", "A user name, for basic authentication."),
  password: option(t.any, "p", "That user's password."),
};
const contentType = option(t.any, "t", "The body's media type, such as application/json.");
const request = {
  maxTime: option(t.duration, "m", "Give up if the whole exchange takes longer than this."),
  headers: option(t.any, "H", "More headers: a record, or a list of names and values in turn."),
};
const raw = toggle("r", "Leave the reply's body unparsed.");
const full = toggle("f", "Give a record of the status, the headers, the body and the addresses visited.");
const insecure = toggle("k", "Accept a certificate that cannot be verified.");
const allowErrors = toggle("e", "Take a reply with any status, even 404 or 500.");
const pool = toggle(null, "Share connections, and the settings of `http pool`, with other such requests.");
const redirectMode = option(
  t.string,
  "R",
  "On a redirect: follow (f, the default), manual (m) to stop there, or error (e).",
);
const unixSocket = option(t.path, "U", "Reach the server through this Unix socket.");

const forBody = { ...request, raw, insecure, full, allowErrors, pool, redirectMode, unixSocket };
const forHeaders = { ...login, ...request, full, insecure, allowErrors, pool };

export const http = defineCommand({
  ...common,
  name: "http",
  summary: "Fetch an address, or post to it if a body is given.",
  details: PARSING,
  io: ["nothing -> any"],
  takes: "nothing",
  args: { URL: optional(t.string, URL.description), data: optional(t.any, "A body to post.") },
  flags: { contentType, ...login, ...request, raw, insecure, full, allowErrors, redirectMode },
  examples: [{ about: "Ask a local service how it is", code: "http :8080/health" }],
  run(input, { URL: address, ...args }, call) {
    if (address === undefined) return call.invoke("help", { args: ["http"] });
    return sendRequest(args.data === undefined ? "GET" : "POST", input, { ...args, URL: address }, call);
  },
});

export const httpGet = defineCommand({
  ...common,
  name: "http get",
  summary: "Fetch what is at an address.",
  details: PARSING,
  io: ["nothing -> any"],
  takes: "nothing",
  args: { URL },
  flags: { ...login, ...forBody },
  examples: [
    { about: "Filter what a JSON service returns", code: "http get localhost:8080/orders | where qty > 10" },
    { about: "Look at a failed reply", code: "http get --full --allow-errors localhost:8080/gone | get status" },
  ],
  run: (input, args, call) => sendRequest("GET", input, args, call),
});

export const httpSenders = [
  ["post", "Send data for a server to act on."],
  ["put", "Send data that replaces what is at an address."],
  ["patch", "Send changes to what is at an address."],
].map(([verb, summary]) =>
  defineCommand({
    ...common,
    name: `http ${verb}`,
    summary,
    details: `${SENDING} ${PARSING}`,
    io: ["any -> any"],
    takes: "data",
    args: { URL, data },
    flags: { ...login, contentType, ...forBody },
    examples: [
      { about: "Send a record as JSON", code: `http ${verb} -t application/json localhost:8080/orders/7 {qty: 3}` },
      { about: "Stream a file", code: `open --raw orders.csv | http ${verb} localhost:8080/orders` },
    ],
    run: (input, args, call) => sendRequest(verb.toUpperCase(), input, args, call),
  }),
);

export const httpDelete = defineCommand({
  ...common,
  name: "http delete",
  summary: "Ask a server to remove what is at an address.",
  details: PARSING,
  io: ["any -> any"],
  takes: "data",
  args: { URL },
  flags: { ...login, data: option(t.any, "d", data.description), contentType, ...forBody },
  examples: [{ about: "Cancel an order", code: "http delete localhost:8080/orders/7" }],
  run: (input, args, call) => sendRequest("DELETE", input, args, call),
});

export const httpHead = defineCommand({
  ...common,
  name: "http head",
  summary: "List the headers that fetching an address would bring, without its body.",
  io: ["nothing -> any"],
  takes: "nothing",
  args: { URL },
  flags: { ...forHeaders, redirectMode, unixSocket },
  examples: [{ about: "Learn a file's size", code: "http head localhost:8080/big.iso | where name == content-length" }],
  run: (input, args, call) => sendRequest("HEAD", input, args, call),
});

export const httpOptions = defineCommand({
  ...common,
  name: "http options",
  summary: "List the headers in which a server says what an address allows.",
  io: ["nothing -> any"],
  takes: "nothing",
  args: { URL },
  flags: { ...forHeaders, unixSocket },
  examples: [{ about: "See which methods work", code: "http options localhost:8080/orders | where name == allow" }],
  run: (input, args, call) => sendRequest("OPTIONS", input, args, call),
});

export const httpPool = defineCommand({
  ...common,
  name: "http pool",
  summary: "Close the shared connections, and choose the settings for later requests that use --pool.",
  io: ["nothing -> any"],
  takes: "nothing",
  flags: { insecure, allowErrors, redirectMode, unixSocket },
  examples: [{ about: "Stop pooled requests at a redirect", code: "http pool --redirect-mode manual", result: "null" }],
  run(_input, flags, call) {
    resetSharedClient(flags, call);
    return null;
  },
});
