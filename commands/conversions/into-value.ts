import { CustomValue, defineCommand } from "../../src/kit.ts";

export const intoValue = defineCommand({
  name: "into value",
  category: "conversions",
  summary: "Give the plain form of a custom value, such as a version or a database.",
  details: "Anything else passes unchanged. To guess the types of text cells, use `detect type`.",
  keywords: ["convert", "custom", "plain"],
  io: ["any -> any"],
  takes: "data",
  effects: "reads",
  keepsMetadata: true,
  examples: [{ about: "Turn a version back into text", code: "'2.4.1' | into semver | into value", result: "'2.4.1'" }],
  run: (input) => (input instanceof CustomValue ? input.toPlain() : input),
});
