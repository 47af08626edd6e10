import manifest from "../../package.json" with { type: "json" };
import { defineCommand, Rec } from "../../src/kit.ts";
import { LANGUAGE_VERSION } from "../../src/system/host.ts";

export const version = defineCommand({
  name: "version",
  category: "core",
  summary: "Tell which release of Nushell's language this is, and which of Nerite and Node.",
  details: "`version`, `major`, `minor` and `patch` are the language's, because that is what scripts test for.",
  io: ["nothing -> record"],
  takes: "nothing",
  effects: "none",
  isConst: true,
  examples: [{ about: "Test for a feature of the language", code: "(version).minor >= 100", result: "true" }],
  run() {
    const [major, minor, patch] = LANGUAGE_VERSION.split(".").map(Number);
    const build = { branch: "", commit_hash: "", build_os: `${process.platform}-${process.arch}` };
    const abilities = { features: "default, network, sqlite, trash-support", installed_plugins: "" };
    const own = { nerite_version: manifest.version, node_version: process.versions.node };
    return Rec.of({ version: LANGUAGE_VERSION, major, minor, patch, ...build, ...abilities, ...own });
  },
});
