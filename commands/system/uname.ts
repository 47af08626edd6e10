import { hostname, machine, release, type, version } from "node:os";
import { defineCommand, Rec } from "../../src/kit.ts";

export const uname = defineCommand({
  name: "uname",
  category: "system",
  summary: "Name the kernel, the machine and its processor family.",
  keywords: ["kernel", "os", "architecture"],
  io: [
    "nothing -> record<kernel-name: string, nodename: string, kernel-release: string, kernel-version: string, machine: string, operating-system: string>",
  ],
  takes: "nothing",
  effects: "reads",
  isConst: true,
  examples: [{ about: "Choose a download for this machine", code: "$'tool-(uname | get machine).tar.gz'" }],
  run: () =>
    Rec.of({
      "kernel-name": type(),
      nodename: hostname(),
      "kernel-release": release(),
      "kernel-version": version(),
      machine: machine(),
      "operating-system": type(),
    }),
});
