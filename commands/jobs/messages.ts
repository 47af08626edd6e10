import {
  type Call,
  defineCommand,
  needsPositive,
  option,
  required,
  shellError,
  t,
  withMetadata,
} from "../../src/kit.ts";
import { jobTable, type Mailbox } from "../../src/system/jobs.ts";

export const jobSend = defineCommand({
  name: "job send",
  category: "experimental",
  summary: "Put the input in a job's mailbox.",
  details: "A stream is collected first. The command does not wait for the message to be taken.",
  keywords: ["message", "mailbox", "channel"],
  io: ["any -> nothing"],
  takes: "value",
  args: { id: required(t.int, "Who gets it; 0 is the foreground.") },
  flags: { tag: option(t.int, null, "A number by which the receiver can pick this message out.") },
  effects: "any",
  examples: [
    {
      about: "Hand a job its work",
      code: "let worker = job spawn { job recv | str length | job send 0 }; 'shell' | job send $worker; job recv",
      result: "5",
    },
  ],
  run(input, { id, tag }, call) {
    if (id < 0) throw needsPositive(call.spans.id);
    const mailbox = call.shell.state(jobTable).mailboxOf(id, call.spans.id);
    mailbox.deliver({ tag: checkedTag(tag, call), data: withMetadata(input, call.metadata) });
    return null;
  },
});

export const jobRecv = defineCommand({
  name: "job recv",
  category: "experimental",
  summary: "Take the oldest message from this job's mailbox, waiting for one if need be.",
  keywords: ["message", "mailbox", "receive"],
  io: ["nothing -> any"],
  takes: "nothing",
  flags: {
    tag: option(t.int, null, "Take only a message that was sent with this tag."),
    timeout: option(t.duration, null, "Fail if nothing has come after this long."),
  },
  effects: "any",
  examples: [
    {
      about: "Let an urgent message overtake",
      code: "'later' | job send 0; 'now' | job send 0 --tag 1; job recv --tag 1",
      result: "now",
    },
    { about: "Look without waiting", code: "try { job recv --timeout 0sec } catch { 'empty' }", result: "empty" },
  ],
  run(_input, { tag, timeout }, call) {
    const mailbox = ownMailbox(call);
    const waiting = mailbox.take(checkedTag(tag, call));
    if (waiting) return waiting.data;
    return mailbox.receive(tag, Math.max(0, timeout?.milliseconds ?? Infinity), call.task).then((message) => {
      if (message) return message.data;
      const text = "No message was received in the requested time interval";
      throw shellError("job::recv_timeout", text, call.spans.timeout, "nothing came in this time");
    });
  },
});

export const jobFlush = defineCommand({
  name: "job flush",
  category: "experimental",
  summary: "Throw away the messages that wait in this job's mailbox.",
  keywords: ["message", "mailbox", "clear"],
  io: ["nothing -> nothing"],
  takes: "nothing",
  flags: { tag: option(t.int, null, "Throw away only those that were sent with this tag.") },
  effects: "any",
  examples: [
    { about: "Forget stale replies", code: "1 | job send 0; job flush; 2 | job send 0; job recv", result: "2" },
  ],
  run(_input, { tag }, call) {
    ownMailbox(call).clear(checkedTag(tag, call));
    return null;
  },
});

function ownMailbox(call: Call): Mailbox {
  call.task.throwIfCancelled();
  return call.shell.state(jobTable).mailboxOf(call.task.job, call.head);
}

function checkedTag(tag: number | undefined, call: Call<"tag">): number | undefined {
  if (tag !== undefined && tag < 0) throw needsPositive(call.spans.tag);
  return tag;
}
