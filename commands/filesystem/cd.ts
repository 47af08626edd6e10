import { accessSync, constants, realpathSync, statSync } from "node:fs";
import { isAbsolute } from "node:path";
import { type Context, defineCommand, optional, t, toggle } from "../../src/kit.ts";
import { expandWord } from "../../src/system/glob/expand.ts";
import { ioError, systemError } from "../../src/system/io-error.ts";
import { absolutePath } from "../../src/system/paths.ts";

export const cd = defineCommand({
  name: "cd",
  category: "filesystem",
  summary: "Go to another directory.",
  details: "Like any change to the environment, it lasts until the end of the enclosing closure or command.",
  keywords: ["change", "directory", "folder"],
  io: ["nothing -> nothing"],
  takes: "nothing",
  args: { path: optional(t.directory, "Where to go: `-` is the previous directory, and the default is home.") },
  flags: { physical: toggle("P", "Resolve symbolic links first, so that `..` leaves the real directory.") },
  effects: "reads",
  changesEnv: true,
  examples: [
    { about: "Enter a folder", code: "mkdir logs; cd logs; $env.PWD | path basename", result: "logs" },
    { about: "Go back to where you were", code: "mkdir a/b; cd a; cd b; cd -; $env.PWD | path basename", result: "a" },
  ],
  run(_input, { path = "~", physical }, call) {
    const { context } = call;
    const wanted = path === "-" ? (context.env.text("OLDPWD") ?? context.cwd) : expandWord(context, path);
    try {
      const target = physical ? physicalTarget(context, wanted) : absolutePath(context, wanted);
      if (!statSync(target).isDirectory()) throw systemError("ENOTDIR");
      accessSync(target, constants.X_OK);
      context.env = context.env.with("OLDPWD", context.cwd).with("PWD", target);
      return null;
    } catch (error) {
      throw ioError(error, wanted, call.spans.path, "directory");
    }
  },
});

function physicalTarget(context: Context, path: string): string {
  return realpathSync.native(isAbsolute(path) ? path : `${context.cwd}/${path}`);
}
