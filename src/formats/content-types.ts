const EXTENSIONS_BY_TYPE: Readonly<Record<string, string>> = {
  "application/gzip": "gz",
  "application/json": "json jsonl",
  "application/octet-stream": "bin exe",
  "application/pdf": "pdf",
  "application/vnd.oasis.opendocument.spreadsheet": "ods",
  "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet": "xlsx",
  "application/wasm": "wasm",
  "application/x-nuon": "nuon",
  "application/x-nuscript": "nu",
  "application/x-sh": "sh",
  "application/x-tar": "tar",
  "application/yaml": "yaml yml",
  "application/zip": "zip",
  "audio/mpeg": "mp3",
  "image/gif": "gif",
  "image/jpeg": "jpg jpeg",
  "image/png": "png",
  "image/svg+xml": "svg",
  "image/webp": "webp",
  "text/css": "css",
  "text/csv": "csv",
  "text/html": "html htm",
  "text/javascript": "js",
  "text/markdown": "md markdown",
  "text/plain": "txt text log ini conf c h cpp py",
  "text/tab-separated-values": "tsv",
  "text/x-rust": "rs",
  "text/x-toml": "toml",
  "text/xml": "xml",
  "video/mp4": "mp4",
};

/** The media type of a lower-case file extension. */
export function contentTypeOf(extension: string): string | undefined {
  for (const type in EXTENSIONS_BY_TYPE) if (` ${EXTENSIONS_BY_TYPE[type]} `.includes(` ${extension} `)) return type;
  return undefined;
}
