import { defineCommand, required, rest, t } from "../../src/kit.ts";

export const sleep = defineCommand({
  name: "sleep",
  category: "platform",
  summary: "Do nothing for a while.",
  keywords: ["delay", "wait", "timer"],
  io: ["nothing -> nothing"],
  takes: "nothing",
  args: {
    duration: required(t.duration, "How long to wait."),
    rest: rest(t.duration, "More time, added to the first."),
  },
  effects: "none",
  examples: [{ about: "Pause for three milliseconds in all", code: "sleep 1ms 2ms", result: "null" }],
  async run(_input, { duration, rest }, call) {
    const total = [duration, ...rest].reduce((sum, part) => sum + Math.max(0, part.milliseconds), 0);
    const end = performance.now() + total;
    // Timers count from the start of the event loop's turn, so one can fire early.
    do await call.task.sleep(Math.max(0, end - performance.now()));
    while (performance.now() < end);
    return null;
  },
});
