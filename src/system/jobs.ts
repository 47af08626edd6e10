import { shellError } from "../diagnostics/shell-error.ts";
import type { Span } from "../source/source-file.ts";
import type { PipeData } from "../values/streams/pipe-data.ts";
import { Task } from "../values/streams/task.ts";

interface Message {
  readonly tag: number | undefined;
  readonly data: PipeData;
}

/** The messages that a job has been sent and has not yet taken, oldest first. */
export class Mailbox {
  private messages: Message[] = [];
  private readonly listeners = new Set<() => void>();

  deliver(message: Message): void {
    this.messages.push(message);
    for (const listener of [...this.listeners]) listener();
  }

  /** With no tag, any message will do. */
  take(tag: number | undefined): Message | undefined {
    const index = this.messages.findIndex((message) => tag === undefined || message.tag === tag);
    return index < 0 ? undefined : this.messages.splice(index, 1)[0];
  }

  clear(tag: number | undefined): void {
    this.messages = this.messages.filter((message) => tag !== undefined && message.tag !== tag);
  }

  /** Waits for a message, and gives undefined if none comes in time. */
  async receive(tag: number | undefined, milliseconds: number, task: Task): Promise<Message | undefined> {
    let message: Message | undefined;
    const waiting = task.spawn();
    const listener = () => {
      message ??= this.take(tag);
      if (message) waiting.cancel();
    };
    this.listeners.add(listener);
    await waiting.sleep(milliseconds).catch(() => {});
    this.listeners.delete(listener);
    waiting.cancel();
    task.throwIfCancelled();
    return message;
  }
}

class Job {
  readonly id: number;
  /** It has no parent, because a job outlives the line that started it. */
  readonly task = new Task();
  readonly mailbox = new Mailbox();
  /** Its running externals. */
  readonly pids = new Set<number>();
  description: string | undefined;

  constructor(id: number) {
    this.id = id;
    this.task.job = id;
  }
}

/** The jobs of every shell in this process. */
const unfinished = new Set<Task>();

function cancelUnfinished(): void {
  for (const task of unfinished) task.cancel();
}

/** The process does not wait for a job, so the job must let go of what it holds, such as a staging file. */
function cancelAtExit(task: Task): void {
  if (unfinished.size === 0) process.prependListener("exit", cancelUnfinished);
  unfinished.add(task);
  task.onCancel(() => {
    unfinished.delete(task);
    if (unfinished.size === 0) process.off("exit", cancelUnfinished);
  });
}

class JobTable {
  private readonly foregroundMailbox = new Mailbox();
  private readonly jobs = new Map<number, Job>();
  private lastId = 0;

  /** A job stays listed until its task is cancelled. */
  add(): Job {
    const job = new Job(++this.lastId);
    this.jobs.set(job.id, job);
    job.task.onCancel(() => this.jobs.delete(job.id));
    cancelAtExit(job.task);
    return job;
  }

  find(id: number): Job | undefined {
    return this.jobs.get(id);
  }

  get(id: number, span: Span): Job {
    const job = this.find(id);
    if (job) return job;
    throw shellError("job::not_found", `Job ${id} not found`, span, "no running job has this id", "See `job list`.");
  }

  mailboxOf(id: number, span: Span): Mailbox {
    return id === 0 ? this.foregroundMailbox : this.get(id, span).mailbox;
  }

  get all(): Job[] {
    return [...this.jobs.values()];
  }
}

/** The key of a shell's jobs in `Shell.state`. */
export const jobTable = () => new JobTable();
