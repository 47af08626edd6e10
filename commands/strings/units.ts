import { type Call, incompatibleParameters, toggle } from "../../src/kit.ts";

export const unitFlags = {
  graphemeClusters: toggle("g", "Count what a reader sees as one character, accents and emoji parts included."),
  "utf-8Bytes": toggle("b", "Count bytes of UTF-8, which is the default."),
};

export function countsGraphemes(flags: { graphemeClusters: boolean; "utf-8Bytes": boolean }, call: Call): boolean {
  if (flags.graphemeClusters && flags["utf-8Bytes"]) throw twoUnits("utf-8-bytes", call);
  return flags.graphemeClusters;
}

export function twoUnits(otherFlag: string, call: Call) {
  return incompatibleParameters(`choose either --grapheme-clusters or --${otherFlag}`, call.head);
}
