import { extname } from "node:path";
import { TextDecoder } from "node:util";
import {
  after,
  ByteStream,
  type Call,
  type Chunk,
  type Eventually,
  type PipeData,
  Rec,
  type Stream,
  withMetadata,
} from "../../src/kit.ts";
import type { Reply } from "../../src/network/exchange.ts";
import { toBuffer } from "../../src/values/streams/byte-stream.ts";
import { mediaTypeOf } from "./http-body.ts";

export function headerTable(headers: Iterable<readonly [string, string]>): Rec[] {
  return Array.from(headers, ([name, value]) => Rec.of({ name, value }));
}

/** A reply's body, parsed by the `from` command that its content type names unless it is wanted raw. */
export function bodyOf(reply: Reply, isRaw: boolean, call: Call): Eventually<PipeData> {
  const contentType = reply.headers.find(([name]) => name === "content-type")?.[1];
  const mediaType = mediaTypeOf(contentType);
  const kind = mediaType === "application/octet-stream" ? "binary" : "unknown";
  const bytes = new ByteStream(asUtf8(reply.body, contentType), kind, call.head);
  const response = Rec.of({ status: reply.status, headers: headerTable(reply.headers), urls: reply.urls.map(String) });
  const reader = `from ${formatOf(mediaType, reply.urls[0])}`;
  if (isRaw || !call.site.scope.command(reader)) {
    return withMetadata(bytes, Rec.of({ content_type: contentType, http_response: response }));
  }
  return after(call.invoke(reader, { input: bytes }), (data) =>
    withMetadata(data, Rec.of({ http_response: response })),
  );
}

/** Servers call any file plain text, so there the address's extension decides. */
function formatOf(mediaType: string, url: URL): string {
  if (mediaType === "text/plain") return extname(url.pathname).slice(1).toLowerCase();
  return mediaType.replace(/^.*\/(x-)?/, "");
}

function asUtf8(chunks: Stream<Chunk>, contentType = ""): Stream<Chunk> {
  const decoder = decoderFor(/;\s*charset="?([\w:.-]+)/i.exec(contentType)?.[1]);
  if (!decoder || decoder.encoding === "utf-8") return chunks;
  const decode = (chunk: Chunk | undefined) =>
    chunk === undefined ? decoder.decode() || undefined : decoder.decode(toBuffer(chunk), { stream: true });
  return chunks.reshape(() => after(chunks.next(), decode));
}

/** The bytes of an unknown character set are passed on as they came. */
function decoderFor(charset: string | undefined): TextDecoder | undefined {
  try {
    return charset === undefined ? undefined : new TextDecoder(charset);
  } catch {
    return undefined;
  }
}
