import { asShellError, Halt } from "../../src/diagnostics/shell-error.ts";
import {
  ByteStream,
  type Closure,
  type Context,
  defineCommand,
  defineGroup,
  option,
  Rec,
  required,
  Stream,
  t,
} from "../../src/kit.ts";
import { jobTable } from "../../src/system/jobs.ts";
import { nowhere } from "../../src/system/processes/pipes.ts";

export const job = defineGroup("job", "experimental", "Commands that run closures in the background and talk to them.");

export const jobSpawn = defineCommand({
  name: "job spawn",
  category: "experimental",
  summary: "Start a closure in the background, and give the new job's id.",
  details:
    "Its result and its externals' output are dropped, while `print` and errors are shown.\n" +
    "Jobs take turns with the foreground on one thread, and end when the shell does.",
  keywords: ["background", "thread", "concurrent"],
  io: ["nothing -> int"],
  takes: "nothing",
  args: { closure: required(t.closure(t.any), "What the job does.") },
  flags: { description: option(t.string, "d", "A note to show in `job list`.") },
  effects: "any",
  examples: [
    { about: "Work something out in the background", code: "job spawn { 6 * 7 | job send 0 }; job recv", result: "42" },
  ],
  run(_input, { closure, description }, call) {
    const job = call.shell.state(jobTable).add();
    job.description = description;
    const context = call.context.fork(job.task);
    context.stdout = nowhere;
    context.stderr = nowhere;
    setImmediate(() => void runJob(closure, context));
    return job.id;
  },
});

async function runJob(closure: Closure, context: Context): Promise<void> {
  const { shell, task } = context;
  try {
    task.throwIfCancelled();
    const result = await closure.run(context, "shown", null);
    if (result instanceof ByteStream) await result.writeTo(nowhere);
    else if (result instanceof Stream) await result.drain();
  } catch (thrown) {
    const error = thrown instanceof Halt ? undefined : asShellError(thrown, closure.span);
    if (error) report(shell.render(error, context), context);
  } finally {
    task.cancel();
  }
}

function report(text: string, { shell }: Context): void {
  try {
    void shell.host.stderr.write(text);
  } catch {
    // With stderr closed there is nobody left to tell.
  }
}

export const jobList = defineCommand({
  name: "job list",
  category: "experimental",
  summary: "List the background jobs, with the process ids of their running externals.",
  keywords: ["background", "jobs"],
  io: ["nothing -> table"],
  takes: "nothing",
  effects: "none",
  examples: [
    {
      about: "See what is running",
      code: "let id = job spawn -d nap { sleep 1min }; let notes = (job list).description; job kill $id; $notes",
      result: "[nap]",
    },
  ],
  run(_input, _args, call) {
    const { all } = call.shell.state(jobTable);
    return all.map(({ id, pids, description }) => Rec.of({ id, type: "thread", pids: [...pids], description }));
  },
});

export const jobId = defineCommand({
  name: "job id",
  category: "experimental",
  summary: "Give the id of the job that this code runs in, which is 0 in the foreground.",
  keywords: ["self", "current"],
  io: ["nothing -> int"],
  takes: "nothing",
  effects: "none",
  examples: [{ about: "Ask outside any job", code: "job id", result: "0" }],
  run: (_input, _args, call) => call.task.job,
});

export const jobKill = defineCommand({
  name: "job kill",
  category: "experimental",
  summary: "Stop a background job and terminate its externals.",
  keywords: ["cancel", "stop"],
  io: ["nothing -> nothing"],
  takes: "nothing",
  args: { id: required(t.int, "Which job, as `job spawn` numbered it.") },
  effects: "any",
  examples: [{ about: "Give up on slow work", code: "job kill (job spawn { sleep 1hr }); job list", result: "[]" }],
  run(_input, { id }, call) {
    call.shell.state(jobTable).get(id, call.spans.id).task.cancel();
    return null;
  },
});

export const jobDescribe = defineCommand({
  name: "job describe",
  category: "experimental",
  summary: "Set or remove the note that `job list` shows for a job.",
  keywords: ["tag", "label"],
  io: ["nothing -> nothing"],
  takes: "nothing",
  args: {
    id: required(t.int, "Which job, as `job spawn` numbered it."),
    description: required(t.oneOf(t.string, t.nothing), "The note, or null for none."),
  },
  effects: "any",
  examples: [
    { about: "Let a job report its own stage", code: "job spawn { job describe (job id) 'step 1'; sleep 10ms }" },
  ],
  run(_input, { id, description }, call) {
    call.shell.state(jobTable).get(id, call.spans.id).description = description ?? undefined;
    return null;
  },
});
