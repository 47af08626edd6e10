import { Rec } from "../../values/record.ts";

export function defaultConfig(): Rec {
  return Rec.of({
    filesize: Rec.of({ unit: "metric", show_unit: true, precision: 1 }),
    recursion_limit: 1000,
    datetime_format: Rec.of({ normal: null, table: null }),
    error_style: "fancy",
  });
}
