import { type AddressInfo, createServer } from "node:net";
import { cantConvert, defineCommand, optional, shellError, t } from "../../src/kit.ts";
import { networkError } from "../../src/network/network-error.ts";

const FIRST_UNPRIVILEGED = 1024;
const LAST_PORT = 65535;

export const port = defineCommand({
  name: "port",
  category: "network",
  summary: "Find a TCP port on this machine that nothing listens on.",
  keywords: ["free", "listen", "tcp"],
  io: ["nothing -> int"],
  takes: "nothing",
  args: {
    start: optional(t.int, "The lowest to try. Without it the system picks one."),
    end: optional(t.int, "The highest to try."),
  },
  examples: [{ about: "Pick a port for a test server", code: "(port) > 0", result: "true" }],
  async run(_input, { start, end }, call) {
    for (const [key, bound] of [
      ["start", start],
      ["end", end],
    ] as const) {
      if (bound === undefined || (bound >= 0 && bound <= LAST_PORT)) continue;
      throw cantConvert("int", "port", call.spans[key], `Ports go from 0 to ${LAST_PORT}.`);
    }
    const first = start ?? (end === undefined ? 0 : FIRST_UNPRIVILEGED);
    const last = end ?? LAST_PORT;
    if (first > last) {
      throw shellError("invalid_range", `Invalid range ${first}..${last}`, call.spans.end, "is below the start");
    }
    for (let candidate = first; ; candidate++) {
      try {
        return await call.task.race(listenBriefly(candidate));
      } catch (error) {
        if (candidate === last || !(error instanceof Error)) throw networkError(error, call.head);
      }
    }
  },
});

function listenBriefly(candidate: number): Promise<number> {
  return new Promise((resolve, reject) => {
    const server = createServer().on("error", reject);
    server.listen(candidate, "127.0.0.1", () => {
      const { port: bound } = server.address() as AddressInfo;
      server.close(() => resolve(bound));
    });
  });
}
