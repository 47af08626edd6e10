import {
  ByteStream,
  type Call,
  cantConvert,
  collect,
  type Data,
  type Duration,
  describeType,
  genericError,
  isList,
  type PipeData,
  Rec,
  type Span,
  shellError,
  typeMismatch,
  type Value,
} from "../../src/kit.ts";
import { Exchange, type Reply } from "../../src/network/exchange.ts";
import { networkFailure } from "../../src/network/network-error.ts";
import { basicLogin, ConnectionPool, statusName } from "../../src/network/transport.ts";
import { absolutePath } from "../../src/system/paths.ts";
import { discard } from "../../src/values/streams/pipe-data.ts";
import { type Body, encodeBody, pairsOf } from "./http-body.ts";
import { bodyOf, headerTable } from "./http-reply.ts";

/** The flags that `http pool` can set for later requests. */
interface ClientFlags {
  readonly insecure?: boolean;
  readonly allowErrors?: boolean;
  readonly redirectMode?: string;
  readonly unixSocket?: string;
}

/** All that any of the `http` commands can be given. */
interface HttpArguments extends ClientFlags {
  readonly URL: string;
  readonly data?: Value;
  readonly contentType?: Value;
  readonly user?: Value;
  readonly password?: Value;
  readonly maxTime?: Duration;
  readonly headers?: Value;
  readonly raw?: boolean;
  readonly full?: boolean;
  readonly pool?: boolean;
}

type RedirectMode = "follow" | "manual" | "error";

interface ClientSettings {
  readonly isInsecure: boolean;
  readonly allowsErrors: boolean;
  readonly redirectMode: RedirectMode;
  readonly socketPath: string | undefined;
}

const DEFAULTS: ClientSettings = {
  isInsecure: false,
  allowsErrors: false,
  redirectMode: "follow",
  socketPath: undefined,
};
const NEEDS_BODY = ["POST", "PUT", "PATCH"];
const GIVES_HEADERS = ["HEAD", "OPTIONS"];

const newSharedClient = () => ({ settings: DEFAULTS, pool: new ConnectionPool() });

export function resetSharedClient(flags: ClientFlags, call: Call): void {
  const shared = call.shell.state(newSharedClient);
  shared.settings = settingsOf(flags, DEFAULTS, call);
  shared.pool.close();
}

export async function sendRequest(method: string, input: Data, args: HttpArguments, call: Call): Promise<PipeData> {
  const shared = args.pool ? call.shell.state(newSharedClient) : undefined;
  const settings = settingsOf(args, shared?.settings ?? DEFAULTS, call);
  const span = call.spans.URL;
  const url = parseUrl(args.URL, span);
  const milliseconds = args.maxTime?.milliseconds;
  if ((milliseconds ?? 0) < 0) throw typeMismatch("a time limit cannot be negative", call.spans.maxTime);
  const headers = headersOf(args, call);
  const body = await requestBody(method, input, args, headers.get("content-type"), call);
  if (body?.contentType) headers.set("content-type", checkedValue(body.contentType, call.head));

  const followsRedirects = settings.redirectMode === "follow";
  const exchange = new Exchange(call.context, span, {
    ...settings,
    followsRedirects,
    pool: shared?.pool,
    milliseconds,
  });
  const reply = await exchange.send({ method, url, headers, body: body?.content });
  try {
    checkStatus(reply, settings, span);
    if (args.full) return await fullReply(reply, headers, args.raw === true || method === "HEAD", call);
    if (!GIVES_HEADERS.includes(method)) return await bodyOf(reply, args.raw === true, call);
    await reply.body.drain();
    return headerTable(reply.headers);
  } catch (error) {
    reply.body.close();
    throw error;
  }
}

function settingsOf(flags: ClientFlags, base: ClientSettings, call: Call): ClientSettings {
  const { redirectMode = base.redirectMode, unixSocket } = flags;
  const mode = (["follow", "manual", "error"] as const).find((name) => [name, name[0]].includes(redirectMode));
  if (!mode) throw typeMismatch("expected follow, manual or error", call.spans.redirectMode);
  return {
    isInsecure: flags.insecure || base.isInsecure,
    allowsErrors: flags.allowErrors || base.allowsErrors,
    redirectMode: mode,
    socketPath: unixSocket === undefined ? base.socketPath : absolutePath(call.context, unixSocket),
  };
}

/** The scheme may be left out, and before a port the host too. */
function parseUrl(text: string, span: Span): URL {
  const address = /^[a-z][a-z\d+.-]*:\/\//i.test(text)
    ? text
    : `http://${text.startsWith(":") ? "localhost" : ""}${text}`;
  if (!URL.canParse(address)) throw shellError("unsupported_input", "Unsupported input", span, "this is not a URL");
  const url = new URL(address);
  if (!/^https?:$/.test(url.protocol)) throw networkFailure("only http and https addresses can be fetched", span);
  return url;
}

function headersOf({ headers = [], user, password }: HttpArguments, call: Call): Map<string, string> {
  const span = call.spans.headers;
  const pairs = pairsOf(isList(headers) && headers.length === 1 ? headers[0] : headers);
  if (!pairs) throw cantConvert(describeType(headers), "headers", span, "Give a record, or names and values in turn.");
  const fields = new Map<string, string>();
  if (user !== undefined || password !== undefined) {
    fields.set("authorization", basicLogin(call.display(user ?? ""), call.display(password ?? "")));
  }
  for (const [key, value] of pairs) {
    const name = call.display(key).toLowerCase();
    if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name)) throw networkFailure(`${JSON.stringify(name)} cannot name a header`, span);
    const text = (isList(value) ? value : [value]).map((item) => call.display(item)).join(", ");
    if (value !== null) fields.set(name, checkedValue(text, span));
  }
  return fields;
}

/** A line break would let a value start a header of its own. */
function checkedValue(text: string, span: Span): string {
  if (/[\0-\x08\n-\x1f\x7f]/.test(text)) throw networkFailure("a header cannot hold control characters", span);
  return text;
}

async function requestBody(
  method: string,
  input: Data,
  args: HttpArguments,
  typeHeader: string | undefined,
  call: Call,
): Promise<Body | undefined> {
  const declaredType = args.contentType === undefined ? typeHeader : call.display(args.contentType);
  if (args.data !== undefined) {
    await discard(input);
    return encodeBody(args.data, declaredType, call.spans.data, call);
  }
  if (input === null && NEEDS_BODY.includes(method)) {
    const message = "Data must be provided either through pipeline or positional argument";
    throw genericError(message, call.head, "has nothing to send", "Give '' for an empty body.");
  }
  if (input === null) return undefined;
  const pipedType = call.metadata?.get("content_type");
  const contentType = declaredType ?? (typeof pipedType === "string" ? pipedType : undefined);
  return encodeBody(input instanceof ByteStream ? input : await collect(input), contentType, call.inputSpan, call);
}

function checkStatus({ status, urls }: Reply, { allowsErrors, redirectMode }: ClientSettings, span: Span): void {
  const isRedirect = status >= 300 && status < 400;
  if (status < 300 || allowsErrors || (isRedirect && redirectMode === "manual")) return;
  const name = statusName(status);
  if (isRedirect && redirectMode === "error") throw networkFailure(`the reply is a redirect (${status} ${name})`, span);
  // A login in the address stays out of the message.
  const { origin, pathname, search } = urls[0];
  const message = `HTTP Error ${status} (${name}): ${origin}${pathname}${search}`;
  throw shellError("http_error", message, span, name, "--allow-errors gives the reply whatever its status.");
}

async function fullReply(reply: Reply, sent: ReadonlyMap<string, string>, isRaw: boolean, call: Call): Promise<Rec> {
  return Rec.of({
    urls: reply.urls.map(String),
    headers: Rec.of({ request: headerTable(sent), response: headerTable(reply.headers) }),
    body: await collect(await bodyOf(reply, isRaw, call)),
    status: reply.status,
  });
}
