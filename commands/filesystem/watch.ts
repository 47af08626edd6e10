import { realpathSync } from "node:fs";
import { resolve } from "node:path";
import {
  type Call,
  type Closure,
  defineCommand,
  genericError,
  option,
  optional,
  Rec,
  required,
  ShellError,
  Stream,
  t,
  toggle,
} from "../../src/kit.ts";
import { statusOf } from "../../src/system/file-status.ts";
import { type Change, Watcher } from "../../src/system/files/watcher.ts";
import { compileWildcards } from "../../src/system/glob/wildcards.ts";
import { attempt, ioError } from "../../src/system/io-error.ts";
import { absolutePath } from "../../src/system/paths.ts";
import { printData } from "../../src/table/print.ts";

export const watch = defineCommand({
  name: "watch",
  category: "filesystem",
  summary: "Stream the changes to a file or directory as they happen.",
  details: "Each row has an `operation` (Create, Write, Remove or Rename), a `path` and, for a rename, a `new_path`.",
  keywords: ["changes", "monitor", "reload"],
  io: [
    "nothing -> nothing",
    "nothing -> table<operation: string, path: oneof<string, nothing>, new_path: oneof<string, nothing>>",
  ],
  takes: "nothing",
  args: {
    path: required(t.path, "The file or directory to watch."),
    closure: optional(
      t.closure(t.string, t.string, t.string),
      "Run this with each change's operation, path and new path, in place of giving rows.",
    ),
  },
  flags: {
    debounce: option(t.duration, "d", "Gather events for this long before reporting them; 100ms by default."),
    glob: option(t.string, "g", "Report only paths that match this pattern."),
    recursive: option(t.bool, "r", "Whether to watch the directories inside too, as it does by default."),
    quiet: toggle("q", "With a closure, do not announce that watching has begun."),
    verbose: toggle("v", "Describe every change on stderr, even those that --glob leaves out."),
  },
  effects: "any",
  examples: [
    { about: "Rebuild whenever a source changes", code: "for change in (watch src --glob **/*.c) { ^make }" },
    { about: "Wait for a download to arrive", code: "watch ~/Downloads | where operation == Create | first" },
  ],
  run(_input, args, call) {
    const { task, spans } = call;
    const { stderr } = call.shell.host;
    const given = absolutePath(call.context, args.path);
    if (!statusOf(given)) throw genericError("Failed to create watcher", spans.path, `'${given}' does not exist`);
    const root = realpathSync(given);
    const wanted = args.glob === undefined ? undefined : pathFilter(root, args.glob, call);
    const debounce = args.debounce?.milliseconds ?? 100;
    const watcher = attempt(
      root,
      spans.path,
      () => new Watcher(root, args.recursive ?? true, debounce, task.job !== 0),
    );
    const forgetTask = task.onCancel(() => watcher.close());
    const pull = () =>
      task.race(watcher.next()).catch((error) => {
        throw ioError(error, root, spans.path);
      });
    const close = () => {
      watcher.close();
      forgetTask();
    };
    const changes = Stream.pull(task, pull, close).filter(({ operation, path, newPath }) => {
      if (args.verbose) void stderr.write(`${operation} ${path}${newPath ? ` -> ${newPath}` : ""}\n`);
      return !wanted || wanted(path) || (newPath !== undefined && wanted(newPath));
    });
    const { closure } = args;
    if (!closure) {
      return changes.map(({ operation, path, newPath }) => Rec.of({ operation, path, new_path: newPath ?? null }));
    }
    if (!args.quiet) void stderr.write(`Watching ${root}; Ctrl-C stops.\n`);
    return Promise.resolve(changes.forEach((change) => react(closure, change, call))).then(() => null);
  },
});

/** The watched directory's own name is never read as a pattern. */
function pathFilter(root: string, glob: string, call: Call<"glob">): (path: string) => boolean {
  const pattern = compileWildcards(resolve("/", glob), call.spans.glob);
  return (path) => pattern.test(glob.startsWith("/") || root === "/" ? path : path.slice(root.length));
}

/** A failure is shown and the watching goes on, as one broken build should not end it. */
async function react(closure: Closure, { operation, path, newPath = "" }: Change, call: Call): Promise<void> {
  const { context, shell } = call;
  try {
    await printData(context, await closure.run(context, "shown", null, operation, path, newPath), call.head);
  } catch (error) {
    if (!(error instanceof ShellError)) throw error;
    await shell.host.stderr.write(shell.render(error, context));
  }
}
