import { userInfo } from "node:os";
import { defineCommand, genericError } from "../../src/kit.ts";

export const whoami = defineCommand({
  name: "whoami",
  category: "platform",
  summary: "Give the name of the user that the shell runs as.",
  keywords: ["user", "username", "login"],
  io: ["nothing -> string"],
  takes: "nothing",
  effects: "reads",
  examples: [{ about: "List the files here that are yours", code: "let me = whoami; ls --long | where user == $me" }],
  run(_input, _args, call) {
    try {
      return userInfo().username;
    } catch {
      throw genericError("Cannot find the user's name", call.head, `user ${process.geteuid?.()} has no account`);
    }
  },
});

export const isAdmin = defineCommand({
  name: "is-admin",
  category: "core",
  summary: "Tell whether the shell runs as root.",
  keywords: ["root", "superuser", "privileges"],
  io: ["nothing -> bool"],
  takes: "nothing",
  effects: "none",
  examples: [{ about: "Choose a prompt's last character", code: "if (is-admin) { '#' } else { '$' }" }],
  run: () => process.geteuid?.() === 0,
});
