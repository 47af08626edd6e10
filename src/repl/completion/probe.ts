// Finds out what data reaches the cursor by running the entry with its last stage swapped for a command that looks.
import { defineCommand } from "../../runtime/define-command.ts";
import { optional, t } from "../../runtime/parameters.ts";
import { SourceFile } from "../../source/source-file.ts";
import type { Expression } from "../../syntax/ast.ts";
import type { Scope } from "../../syntax/scope.ts";
import { childrenOf, expressionsOf } from "../../syntax/walk.ts";
import { wait } from "../../values/streams/eventually.ts";
import { collect } from "../../values/streams/pipe-data.ts";
import { Stream } from "../../values/streams/stream.ts";
import type { Value } from "../../values/value.ts";
import { isHarmless } from "../preview/effects.ts";
import { speculate } from "../preview/speculate.ts";
import type { Request } from "./request.ts";
import type { Level, Site } from "./site.ts";

export const PROBE = "completion-probe";
export const SAMPLED_ROWS = 100;
const TIME_LIMIT_MILLISECONDS = 2000;

/** The innermost level that may have variables of its own. */
export function variablesLevel({ levels }: Site): Level {
  return levels.findLast((level) => level.isCode && level.opener === "{") ?? levels[0];
}

/** The entry with `stage` in place of a level's last stage; then only its last pipeline; then only the stage. */
function programsFor({ text, levels }: Site, level: Level, stage: string): string[] {
  const from = (start: number) => `${text.slice(start, level.stageStart)} ${stage} ${level.closers}`;
  return [...new Set([from(0), from(levels[0].pipelineStart), ` ${stage} `])];
}

function scopeWithProbe(scope: Scope, see: (value: Value) => void): Scope {
  const probe = defineCommand({
    name: PROBE,
    category: "debug",
    summary: "Look at the argument or the input, and stop.",
    io: ["any -> any"],
    takes: "data",
    args: { value: optional(t.any, "What to look at instead of the input.") },
    effects: "none",
    examples: [],
    *run(input, { value }, call) {
      const seen = value ?? input;
      see(yield* wait(collect(seen instanceof Stream ? seen.take(SAMPLED_ROWS) : seen)));
      call.task.cancel();
      throw call.task.halt;
    },
  });
  const probing = scope.copy();
  probing.define(PROBE, probe);
  return probing;
}

/** What `PROBE` is first given when `stage` runs at a level. Undefined if that cannot be known harmlessly. */
export async function probe(request: Request, level: Level, stage: string): Promise<Value | undefined> {
  const { context, site, isStale } = request;
  let seen: Value | undefined;
  const scope = scopeWithProbe(request.scope, (value) => {
    seen = value;
  });
  for (const program of programsFor(site, level, stage)) {
    const file = new SourceFile("completion", program);
    const parsed = context.shell.parse(file, { scope, cwd: context.cwd });
    if (parsed.errors.length > 0 || !isHarmless(parsed)) continue;
    const limits = { milliseconds: TIME_LIMIT_MILLISECONDS, isStale };
    const outcome = await speculate(context, limits, function* (guarded) {
      return yield* wait(collect(yield* wait(context.shell.evaluate(file, guarded, null, scope))));
    });
    if (seen !== undefined || outcome.kind === "slow" || outcome.kind === "starved") break;
  }
  return seen;
}

/** The names that are visible at the cursor, with those that the entry itself defines. */
export function scopeAtCursor(context: Request["context"], scope: Scope, site: Site): Scope {
  const file = new SourceFile("completion", programsFor(site, variablesLevel(site), PROBE)[0]);
  const parsed = context.shell.parse(file, { scope: scopeWithProbe(scope, () => {}), cwd: context.cwd });
  const pending: Expression[] = expressionsOf(parsed.body.block);
  let found = parsed.scope;
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === "call" && node.command.name === PROBE) found = node.scope;
    pending.push(...(node.kind === "closure" ? expressionsOf(node.body.block) : childrenOf(node)));
  }
  const visible = found.child();
  visible.hide(PROBE);
  return visible;
}
