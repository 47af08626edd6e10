import {
  defineCommand,
  defineGroup,
  genericError,
  incorrectValue,
  option,
  required,
  t,
  toggle,
} from "../../src/kit.ts";
import { loose } from "./conversions.ts";
import { BUILD, Version, type VersionParts } from "./version.ts";

const NUMBERED = ["major", "minor", "patch"];
const LEVELS = [...NUMBERED, "alpha", "beta", "rc", "release"];

export const semverGroup = defineGroup("semver", "filters", "Work with semantic versions.");

export const semverBump = defineCommand({
  name: "semver bump",
  category: "filters",
  summary: "Give the version that follows this one.",
  keywords: ["version", "increment"],
  io: ["semver -> semver", "string -> semver"],
  takes: "value",
  args: { level: required(t.string, `What to advance: ${LEVELS.join(", ")}.`) },
  flags: {
    ignoreErrors: toggle("i", "Pass on a text that is not a version."),
    preserveBuildMetadata: toggle("p", "Keep the part after `+`."),
    loose,
    buildMetadata: option(t.string, "b", "Put this after the `+`."),
  },
  effects: "none",
  keepsMetadata: false,
  examples: [
    { about: "Plan a feature release", code: "'2.4.7' | semver bump minor | into string", result: "'2.5.0'" },
    { about: "Number another candidate", code: "'3.0.0-rc.1' | semver bump rc | into string", result: "'3.0.0-rc.2'" },
  ],
  run(input, { level, ignoreErrors, preserveBuildMetadata, loose: allowsPrefix, buildMetadata }, call) {
    const version = typeof input === "string" ? Version.parse(input, allowsPrefix) : input;
    if (!(version instanceof Version)) {
      if (ignoreErrors) return input;
      throw incorrectValue(`'${call.display(input)}' is not a semantic version`, call.inputSpan);
    }
    if (!LEVELS.includes(level)) {
      throw genericError("Invalid bump level", call.spans.level, `choose from ${LEVELS.join(", ")}`);
    }
    if (buildMetadata && !new RegExp(`^${BUILD}$`).test(buildMetadata)) {
      throw genericError("Invalid build metadata", call.spans.buildMetadata, "use letters, digits, hyphens and dots");
    }
    const next = bumped(version.parts, level);
    return new Version({ ...next, build: buildMetadata ?? (preserveBuildMetadata ? version.parts : next).build });
  },
});

function bumped(parts: VersionParts, level: string): VersionParts {
  if (level === "release") return { ...parts, pre: "", build: "" };
  const place = NUMBERED.indexOf(level);
  if (place < 0) return { ...parts, pre: nextPrerelease(parts.pre, level) };
  const numbers = parts.numbers.map((number, index) => (index > place ? 0n : number + BigInt(index === place)));
  return { ...parts, numbers, pre: "", build: "" };
}

function nextPrerelease(pre: string, stage: string): string {
  if (pre !== "" && !pre.startsWith(stage)) return `${stage}.0`;
  const count = /\.(\d+)$/.exec(pre)?.[1] ?? "0";
  return `${stage}.${BigInt(count) + 1n}`;
}
