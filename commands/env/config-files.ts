import { constants, copyFileSync, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { type Call, defineCommand, incompatibleParameters, toggle } from "../../src/kit.ts";
import { attempt } from "../../src/system/io-error.ts";
import { openInEditor } from "../../src/system/processes/editor.ts";
import { documentedSettings, ENV_GUIDE, STARTERS } from "./config-texts.ts";

type Kind = keyof typeof STARTERS;

function pathOf(kind: Kind, call: Call): string {
  return String(call.shell.host.constants().get(kind === "nu" ? "config-path" : "env-path"));
}

function defineEditor(kind: Kind, file: string, guide: () => string) {
  return defineCommand({
    name: `config ${kind}`,
    category: "env",
    summary: `Open ${file} in your editor.`,
    details: "The editor is `$env.config.buffer_editor`, `$env.VISUAL` or `$env.EDITOR`, whichever is set first.",
    io: ["nothing -> any"],
    takes: "nothing",
    flags: {
      default: toggle("d", "Give the text that a new file starts with instead."),
      doc: toggle("s", "Give a commented guide to what the file can set instead."),
    },
    examples: [{ about: "The guide is valid code", code: `config ${kind} --doc | nu-check`, result: "true" }],
    *run(_input, { default: wantsDefault, doc }, call) {
      if (wantsDefault && doc) throw incompatibleParameters("choose one of these", call.spans.default, call.spans.doc);
      if (wantsDefault || doc) return doc ? guide() : STARTERS[kind];
      const path = pathOf(kind, call);
      attempt(path, call.head, () => mkdirSync(dirname(path), { recursive: true }));
      yield* openInEditor(call.context, path, call.head);
      return null;
    },
  });
}

export const configEditors = [
  defineEditor("nu", "config.nu", documentedSettings),
  defineEditor("env", "env.nu", () => ENV_GUIDE),
];

export const configReset = defineCommand({
  name: "config reset",
  category: "env",
  summary: "Start config.nu and env.nu afresh, keeping dated copies of the old ones beside them.",
  io: ["nothing -> nothing"],
  takes: "nothing",
  flags: {
    nu: toggle("n", "Reset only config.nu."),
    env: toggle("e", "Reset only env.nu."),
    withoutBackup: toggle("w", "Keep no copies."),
  },
  examples: [{ about: "Go back to the default settings", code: "config reset --nu" }],
  run(_input, { nu, env, withoutBackup }, call) {
    const kinds: Kind[] = nu === env ? ["nu", "env"] : [nu ? "nu" : "env"];
    for (const kind of kinds) {
      const path = pathOf(kind, call);
      attempt(path, call.head, () => {
        mkdirSync(dirname(path), { recursive: true });
        if (!withoutBackup && existsSync(path)) backUp(path, kind === "nu" ? "oldconfig" : "oldenv");
        writeFileSync(path, STARTERS[kind]);
      });
    }
    return null;
  },
});

/** Never replaces an earlier copy, even one from the same second. */
function backUp(path: string, prefix: string): void {
  const stem = `${dirname(path)}/${prefix}-${new Date().toISOString().slice(0, 19).replace(/[T:]/g, "-")}`;
  let target = `${stem}.nu`;
  for (let copy = 2; existsSync(target); copy++) target = `${stem}-${copy}.nu`;
  copyFileSync(path, target, constants.COPYFILE_EXCL);
}
