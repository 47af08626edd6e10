import { realpathSync } from "node:fs";
import manifest from "../../package.json" with { type: "json" };
import { defineCommand, toggle } from "../../src/kit.ts";
import { LANGUAGE_VERSION } from "../../src/system/host.ts";
import { ioError } from "../../src/system/io-error.ts";

// These are the commands of `std/prelude`. They are built in so that starting the shell parses nothing.

export const pwd = defineCommand({
  name: "pwd",
  category: "filesystem",
  summary: "Give the directory that the shell is in.",
  io: ["any -> string"],
  takes: "nothing",
  flags: { physical: toggle("P", "Follow symbolic links.") },
  effects: "reads",
  examples: [{ about: "It is the same as `$env.PWD`", code: "(pwd) == $env.PWD", result: "true" }],
  run(_input, { physical }, { context, head }) {
    try {
      return physical ? realpathSync(context.cwd) : context.cwd;
    } catch (error) {
      throw ioError(error, context.cwd, head);
    }
  },
});

export const banner = defineCommand({
  name: "banner",
  category: "default",
  summary: "Give a greeting that names this shell.",
  io: ["nothing -> string"],
  takes: "nothing",
  flags: { short: toggle(null, "Leave out the hints.") },
  effects: "none",
  examples: [{ about: "Keep it to one line", code: "banner --short | lines | length", result: "1" }],
  run(_input, { short }) {
    const title = `Nerite ${manifest.version}, speaking Nushell ${LANGUAGE_VERSION}`;
    return short ? title : `${title}\n\`help commands\` lists what it can do, and Tab completes.`;
  },
});
