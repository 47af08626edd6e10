import { incompatibleParameters } from "../diagnostics/common-errors.ts";
import type { Call } from "../runtime/call.ts";

export type ClosureTreatment = "error" | "null" | "lossy";

/** What `--serialize` and `--non-roundtrip` ask of `to yaml` and `to kdl`. */
export function closureTreatment(
  { serialize, nonRoundtrip }: { readonly serialize: boolean; readonly nonRoundtrip: string | undefined },
  { spans }: Call<"serialize" | "nonRoundtrip">,
): ClosureTreatment {
  if (nonRoundtrip === undefined) return serialize ? "lossy" : "error";
  if (serialize && nonRoundtrip !== "lossy") {
    throw incompatibleParameters("this means `--non-roundtrip lossy`", spans.serialize, spans.nonRoundtrip);
  }
  if (nonRoundtrip === "error" || nonRoundtrip === "null" || nonRoundtrip === "lossy") return nonRoundtrip;
  throw incompatibleParameters("expected `error`, `null` or `lossy`", spans.nonRoundtrip);
}
