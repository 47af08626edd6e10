import { defineCommand, drive, genericError, required, t } from "../../src/kit.ts";
import { lazyModule } from "../../src/lazy-module.ts";
import { linkStatusOf } from "../../src/system/file-status.ts";
import { expandWord } from "../../src/system/glob/expand.ts";
import { absolutePath } from "../../src/system/paths.ts";
import { childVariables, splitVariable } from "../../src/system/processes/child-variables.ts";
import { startError } from "../../src/system/processes/endings.ts";
import { findProgram } from "../../src/system/processes/find-program.ts";

const childProcess = lazyModule<typeof import("node:child_process")>("node:child_process");

const OPENERS =
  process.platform === "darwin"
    ? [["open"]]
    : [["xdg-open"], ["gio", "open"], ["gnome-open"], ["kde-open"], ["wslview"]];
/** An opener that is still running after this long has become the application, and is left to it. */
const PATIENCE_MILLISECONDS = 2000;

export const start = defineCommand({
  name: "start",
  category: "filesystem",
  summary: "Open a file, folder or URL in the desktop's usual application for it.",
  keywords: ["launch", "browser", "application"],
  io: ["nothing -> any"],
  takes: "nothing",
  args: { path: required(t.string, "What to open.") },
  effects: "any",
  examples: [{ about: "Look at a chart", code: "start chart.png" }],
  async run(_input, { path }, call) {
    const { context, spans } = call;
    const file = absolutePath(context, expandWord(context, path));
    const target = linkStatusOf(file) ? file : URL.canParse(path) ? path : undefined;
    if (target === undefined) throw genericError(`Cannot find file or URL: ${path}`, spans.path, "is neither");
    const [name, ...args] = OPENERS.find(([opener]) => findProgram(context, opener)) ?? [""];
    const opener = findProgram(context, name);
    if (opener === undefined) {
      const help = `Install one of: ${OPENERS.map(([known]) => known).join(", ")}.`;
      throw genericError("No program to open files with", call.head, "needs a desktop's opener", help);
    }
    const env = Object.fromEntries((await drive(childVariables(context))).map(splitVariable));
    // It is not one of the shell's supervised children, because the application must outlive the shell.
    const child = childProcess().spawn(opener, [...args, target], {
      cwd: context.cwd,
      env,
      stdio: "ignore",
      detached: true,
    });
    child.unref();
    const waiting = call.task.spawn();
    const exit = new Promise<number | null>((resolve, reject) => child.on("exit", resolve).on("error", reject));
    try {
      const code = await Promise.race([exit, waiting.sleep(PATIENCE_MILLISECONDS)]);
      if (code) throw genericError(`Cannot open ${path}`, spans.path, `${name} exited with code ${code}`);
      return null;
    } catch (error) {
      throw startError(error, opener, call.head);
    } finally {
      waiting.cancel();
    }
  },
});
