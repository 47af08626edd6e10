import { Halt } from "../diagnostics/shell-error.ts";
import type { Output } from "../values/streams/byte-stream.ts";
import type { Task } from "../values/streams/task.ts";
import { Settings } from "./config/settings.ts";
import type { Environment } from "./environment.ts";
import type { Shell } from "./shell.ts";

/** What running code inherits from its caller. Code that changes any of it for itself alone works on a `fork`. */
export class Context {
  readonly shell: Shell;
  task: Task;
  /** Where externals write when nothing takes their output. A redirection changes these. */
  stdout: Output;
  stderr: Output;
  /** `$env.config.recursion_limit`, at hand because every call checks it. */
  recursionLimit: number;
  /** The code runs for a preview or a completion, so whatever would have an effect must call `refuseIfSpeculative`. */
  isSpeculative = false;
  private environment: Environment;
  private currentSettings: Settings;

  constructor(shell: Shell, env: Environment, task: Task, settings = Settings.of(env)) {
    this.shell = shell;
    this.task = task;
    this.stdout = shell.host.stdout;
    this.stderr = shell.host.stderr;
    this.recursionLimit = settings.recursionLimit;
    this.environment = env;
    this.currentSettings = settings;
  }

  get env(): Environment {
    return this.environment;
  }

  set env(env: Environment) {
    this.environment = env;
    this.currentSettings = Settings.of(env);
    this.recursionLimit = this.currentSettings.recursionLimit;
  }

  get settings(): Settings {
    return this.currentSettings;
  }

  get cwd(): string {
    return this.environment.text("PWD") ?? "/";
  }

  fork(task = this.task): Context {
    const context = new Context(this.shell, this.environment, task, this.currentSettings);
    context.stdout = this.stdout;
    context.stderr = this.stderr;
    context.isSpeculative = this.isSpeculative;
    return context;
  }

  refuseIfSpeculative(): void {
    if (this.isSpeculative) throw new Halt("cancel", 1);
  }
}
