import { defineCommand, incorrectValue, optional, t } from "../../src/kit.ts";
import { formatPermissions, parsePermissions } from "../../src/system/files/permissions.ts";

export const umask = defineCommand({
  name: "umask",
  category: "platform",
  summary: "Give the permissions that new files may have, and optionally set them.",
  details: "When setting, the result is the earlier value. The setting holds for the whole process.",
  keywords: ["permissions", "mode", "mask"],
  io: ["nothing -> string"],
  takes: "nothing",
  args: { permissions: optional(t.string, "The most to allow, as in rwxr-x---.") },
  effects: "any",
  examples: [
    {
      about: "Keep new files private for a while",
      code: "let before = umask rwx------; umask $before",
      result: "rwx------",
    },
  ],
  run(_input, { permissions }, call) {
    if (permissions === undefined) return formatPermissions(~process.umask());
    const allowed = parsePermissions(permissions);
    if (allowed === undefined) {
      throw incorrectValue("expected nine letters or dashes, as in rwxr-xr-x", call.spans.permissions);
    }
    return formatPermissions(~process.umask(~allowed & 0o777));
  },
});
