import type { ClientRequest, IncomingMessage, OutgoingHttpHeaders } from "node:http";
import { pipeline, type Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import type { Context } from "../runtime/context.ts";
import type { Span } from "../source/source-file.ts";
import { systemError } from "../system/io-error.ts";
import { nextChunk } from "../system/read-chunks.ts";
import { ByteStream, type Chunk, decodeUtf8, toBuffer } from "../values/streams/byte-stream.ts";
import { Stream } from "../values/streams/stream.ts";
import { networkError } from "./network-error.ts";
import { proxyFor } from "./proxy.ts";
import { type ConnectionPool, loginOf, startRequest } from "./transport.ts";

export interface Request {
  readonly method: string;
  readonly url: URL;
  /** Names are in lower case. */
  readonly headers: ReadonlyMap<string, string>;
  readonly body: Uint8Array | ByteStream | undefined;
}

interface ExchangeOptions {
  readonly followsRedirects: boolean;
  readonly isInsecure: boolean;
  readonly socketPath: string | undefined;
  readonly pool: ConnectionPool | undefined;
  /** For the whole exchange, from connecting to the body's last byte. */
  readonly milliseconds: number | undefined;
}

export interface Reply {
  readonly status: number;
  readonly headers: readonly (readonly [name: string, value: string])[];
  /** Every address that was asked, the one that answered last. */
  readonly urls: readonly URL[];
  /** It must be read to its end or closed. */
  readonly body: Stream<Chunk>;
}

const DEFAULT_HEADERS = { "accept-encoding": "gzip", "user-agent": "nerite", accept: "*/*" };
const REDIRECTS = [301, 302, 303, 307, 308];
const MOST_REDIRECTS = 10;
const LONGEST_TIMER = 2 ** 31 - 1;

/** One request, with the redirects that follow from it. It ends when its time is up or its task is cancelled. */
export class Exchange {
  private readonly context: Context;
  private readonly span: Span;
  private readonly options: ExchangeOptions;
  private readonly controller = new AbortController();
  private readonly cleanups: (() => void)[] = [];
  private response: IncomingMessage | undefined;

  constructor(context: Context, span: Span, options: ExchangeOptions) {
    this.context = context;
    this.span = span;
    this.options = options;
  }

  async send(first: Request): Promise<Reply> {
    this.watch(first);
    const urls: URL[] = [];
    try {
      for (let request = first; ; ) {
        urls.push(request.url);
        const response = await this.context.task.race(this.sendOnce(request));
        const mayFollow = this.options.followsRedirects && urls.length <= MOST_REDIRECTS;
        this.response = response;
        const next = mayFollow ? redirected(request, response) : undefined;
        if (!next) {
          return {
            status: response.statusCode ?? 0,
            headers: headersOf(response),
            urls,
            body: this.bodyOf(response, request),
          };
        }
        response.destroy();
        this.response = undefined;
        request = next;
      }
    } catch (error) {
      throw this.failure(error);
    }
  }

  private watch({ body }: Request): void {
    this.cleanups.push(this.context.task.onCancel((halt) => this.controller.abort(halt)));
    if (body instanceof ByteStream) this.cleanups.push(() => body.close());
    const { milliseconds } = this.options;
    if (milliseconds === undefined) return;
    const giveUp = () => {
      if (!this.response?.complete) this.controller.abort(systemError("ETIMEDOUT"));
    };
    const timer = setTimeout(giveUp, Math.min(milliseconds, LONGEST_TIMER)).unref();
    this.cleanups.push(() => clearTimeout(timer));
  }

  private async sendOnce(request: Request): Promise<IncomingMessage> {
    const { method, url, body } = request;
    const { socketPath, isInsecure, pool } = this.options;
    const proxy = socketPath === undefined ? proxyFor(url, this.context.env) : undefined;
    const route = { proxy, socketPath, isInsecure, pool, signal: this.controller.signal };
    const outgoing = await startRequest(method, url, wireHeaders(request), route);
    if (this.context.task.job !== 0) outgoing.once("socket", (socket) => socket.unref());
    return new Promise((resolve, reject) => {
      outgoing.on("response", resolve).on("error", reject);
      if (body instanceof ByteStream) upload(body, outgoing).catch((error) => this.controller.abort(error));
      else outgoing.end(body);
    });
  }

  private bodyOf(response: IncomingMessage, { method }: Request): Stream<Chunk> {
    const isZipped = /^(x-)?gzip$/i.test(response.headers["content-encoding"] ?? "") && method !== "HEAD";
    // Whatever fails is kept on the stream, and thrown when that is next read.
    const source: Readable = isZipped ? pipeline(response, createGunzip(), () => {}) : response.on("error", () => {});
    const pull = async () => {
      try {
        const chunk = await nextChunk(source);
        if (chunk === undefined) this.controller.signal.throwIfAborted();
        return chunk;
      } catch (error) {
        throw this.failure(error);
      }
    };
    return Stream.pull(this.context.task, pull, () => this.release());
  }

  private failure(error: unknown) {
    const { aborted, reason } = this.controller.signal;
    this.release();
    return networkError(aborted ? reason : error, this.span);
  }

  private release(): void {
    for (const cleanup of this.cleanups.splice(0)) cleanup();
    // A pooled connection is used again only if its reply was read to the end.
    if (!this.response?.readableEnded) this.controller.abort(new Error("the reply was closed"));
  }
}

function wireHeaders({ url, headers, body }: Request): OutgoingHttpHeaders {
  const wire = new Map<string, string>(Object.entries(DEFAULT_HEADERS));
  const login = loginOf(url);
  if (login) wire.set("authorization", login);
  if (body instanceof Uint8Array) wire.set("content-length", String(body.length));
  if (body instanceof ByteStream && !headers.has("content-length")) wire.set("transfer-encoding", "chunked");
  // Node writes one byte for each character.
  for (const [name, value] of headers) wire.set(name, Buffer.from(value).toString("latin1"));
  return Object.fromEntries(wire);
}

async function upload(body: ByteStream, outgoing: ClientRequest): Promise<void> {
  const write = (chunk: Chunk) =>
    new Promise<boolean>((resolve) => outgoing.write(toBuffer(chunk), (error) => resolve(!error)));
  await body.chunks.forEach(write);
  outgoing.end();
}

/** The request that a reply asks for next, if it is a redirect. */
function redirected(request: Request, { statusCode = 0, headers: { location } }: IncomingMessage): Request | undefined {
  if (!REDIRECTS.includes(statusCode)) return undefined;
  const url = location && URL.canParse(location, request.url.href) ? new URL(location, request.url) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) throw new Error("a redirect names no http or https address");
  const repeatsRequest = statusCode >= 307 || request.method === "HEAD";
  if (repeatsRequest && request.body instanceof ByteStream) {
    throw new Error("a redirect asks for the body again, and a stream cannot be sent twice");
  }
  const leavesOrigin = url.origin !== request.url.origin;
  const isDropped = (name: string) =>
    (leavesOrigin && ["authorization", "cookie", "host"].includes(name)) ||
    (!repeatsRequest && name.startsWith("content-"));
  const headers = new Map([...request.headers].filter(([name]) => !isDropped(name)));
  return repeatsRequest ? { ...request, url, headers } : { method: "GET", url, headers, body: undefined };
}

function headersOf({ rawHeaders }: IncomingMessage): [string, string][] {
  const headers: [string, string][] = [];
  for (let index = 0; index < rawHeaders.length; index += 2) {
    const value = rawHeaders[index + 1];
    headers.push([rawHeaders[index].toLowerCase(), decodeUtf8(Buffer.from(value, "latin1")) ?? value]);
  }
  return headers;
}
