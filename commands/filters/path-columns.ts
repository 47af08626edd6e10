import { after, type Call, type Data, type Eventually, isList, type PipeData, withMetadata } from "../../src/kit.ts";

/** A result with the input's metadata, in which only the columns that `remain` are still marked as holding paths. */
export function narrowPathColumns(
  result: Eventually<Data>,
  { metadata }: Call,
  remains: (column: string) => boolean,
): Eventually<PipeData> {
  const columns = metadata?.get("path_columns") ?? null;
  if (!metadata || !isList(columns)) return result;
  const kept = columns.filter((column) => remains(String(column)));
  const narrowed = kept.length > 0 ? metadata.with("path_columns", kept) : metadata.without("path_columns");
  return after(result, (data) => withMetadata(data, narrowed));
}
