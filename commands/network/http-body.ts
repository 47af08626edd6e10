import { randomUUID } from "node:crypto";
import { readJson } from "../../src/formats/json/read.ts";
import { toJson } from "../../src/formats/json/write.ts";
import {
  ByteStream,
  type Call,
  describeType,
  isList,
  Rec,
  type Span,
  typeMismatch,
  type Value,
} from "../../src/kit.ts";
import { toBuffer } from "../../src/values/streams/byte-stream.ts";

export interface Body {
  readonly content: Uint8Array | ByteStream;
  readonly contentType: string | undefined;
}

const JSON_TYPE = "application/json";
const FORM_TYPE = "application/x-www-form-urlencoded";
const MULTIPART_TYPE = "multipart/form-data";

/** What is sent for some data. The content type decides how a value that is not text or bytes is written. */
export function encodeBody(data: Value | ByteStream, contentType: string | undefined, span: Span, call: Call): Body {
  if (data instanceof ByteStream || data instanceof Uint8Array) return { content: data, contentType };
  const mediaType = mediaTypeOf(contentType);
  if (mediaType === JSON_TYPE || mediaType.endsWith("+json")) {
    const content = Buffer.from(toJson(typeof data === "string" ? parsedIfJson(data) : data, { indent: "  " }));
    return { content, contentType: contentType === JSON_TYPE ? `${JSON_TYPE}; charset=utf-8` : contentType };
  }
  if (typeof data === "string") return { content: Buffer.from(data), contentType };
  const pairs = mediaType === FORM_TYPE ? pairsOf(data) : undefined;
  if (pairs) {
    const fields = pairs.map((pair) => pair.map((part) => call.display(part)) as [string, string]);
    return { content: Buffer.from(new URLSearchParams(fields).toString()), contentType };
  }
  if (mediaType === MULTIPART_TYPE && data instanceof Rec) return multipart(data, call);
  const help = `A record can be sent with --content-type ${JSON_TYPE}, ${FORM_TYPE} or ${MULTIPART_TYPE}.`;
  throw typeMismatch(`expected a string or binary data, but got ${describeType(data)}`, span, help);
}

/** A content type without its parameters. */
export function mediaTypeOf(contentType = ""): string {
  return contentType.split(";")[0].trim().toLowerCase();
}

/** The names and values in a record, or in a list where they alternate. Undefined for anything else. */
export function pairsOf(value: Value): [Value, Value][] | undefined {
  if (value instanceof Rec) return value.entries();
  if (!isList(value) || value.length % 2 !== 0) return undefined;
  return Array.from({ length: value.length / 2 }, (_, index) => [value[2 * index], value[2 * index + 1]]);
}

/** Text that is JSON already is not quoted again. */
function parsedIfJson(text: string): Value {
  try {
    return text.trim() === "" ? text : readJson(text, true);
  } catch {
    return text;
  }
}

function multipart(fields: Rec, call: Call): Body {
  const boundary = randomUUID();
  const parts = fields.entries().flatMap(([key, value]) => {
    const name = key.replace(/["\r\n]/g, encodeURIComponent);
    const disposition = `Content-Disposition: form-data; name="${name}"`;
    const isFile = value instanceof Uint8Array;
    const head = isFile ? `${disposition}; filename="${name}"\r\nContent-Type: application/octet-stream` : disposition;
    return [`--${boundary}\r\n${head}\r\n\r\n`, isFile ? value : call.display(value), "\r\n"];
  });
  const content = Buffer.concat([...parts, `--${boundary}--\r\n`].map(toBuffer));
  return { content, contentType: `${MULTIPART_TYPE}; boundary=${boundary}` };
}
