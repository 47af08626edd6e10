import { v1, v3, v4, v5, v7 } from "uuid";
import {
  type Call,
  defineCommand,
  incompatibleParameters,
  incorrectValue,
  missingParameter,
  option,
  t,
} from "../../src/kit.ts";

type Ingredient = "namespace" | "name" | "mac";

const INGREDIENTS = new Map<number, readonly Ingredient[]>([
  [1, ["mac"]],
  [3, ["namespace", "name"]],
  [4, []],
  [5, ["namespace", "name"]],
  [7, []],
]);

/** From RFC 9562. */
const NAMESPACES = new Map([
  ["dns", "6ba7b810-9dad-11d1-80b4-00c04fd430c8"],
  ["url", "6ba7b811-9dad-11d1-80b4-00c04fd430c8"],
  ["oid", "6ba7b812-9dad-11d1-80b4-00c04fd430c8"],
  ["x500", "6ba7b814-9dad-11d1-80b4-00c04fd430c8"],
]);

export const randomUuid = defineCommand({
  name: "random uuid",
  category: "random",
  summary: "Make a universally unique identifier.",
  details:
    "Version 4 is random, 7 sorts by time, 1 holds the time and a MAC address, and 3 and 5 are hashes of a name.",
  keywords: ["generate", "guid", "id"],
  io: ["nothing -> string"],
  takes: "nothing",
  flags: {
    version: option(t.int, "v", "1, 3, 4, 5 or 7. It is 4 unless given."),
    namespace: option(t.string, "n", "For versions 3 and 5: `dns`, `url`, `oid`, `x500` or a UUID."),
    name: option(t.string, "s", "For versions 3 and 5: the text to hash."),
    mac: option(t.string, "m", "For version 1: six bytes in hexadecimal, with colons between them."),
  },
  effects: "none",
  examples: [
    { about: "Make a random one", code: "random uuid | str length", result: "36" },
    {
      about: "Always get the same one for a name",
      code: "random uuid -v 5 -n url -s a",
      result: "'e1407479-3136-56c0-9908-bb02fb0339e2'",
    },
  ],
  run(_input, flags, call) {
    const { version = 4, namespace = "", name = "", mac = "" } = flags;
    const needed = INGREDIENTS.get(version);
    if (!needed) throw incorrectValue("the versions are 1, 3, 4, 5 and 7", call.spans.version);
    const stray = (["namespace", "name", "mac"] as const).find(
      (key) => flags[key] !== undefined && !needed.includes(key),
    );
    if (stray) throw incompatibleParameters(`version ${version} takes no --${stray}`, call.spans[stray]);
    const missing = needed.find((key) => flags[key] === undefined);
    if (missing) throw missingParameter(missing, call.head);
    if (version === 1) return v1({ node: macBytes(mac, call) });
    if (version === 3) return v3(Buffer.from(name), namespaceBytes(namespace, call));
    if (version === 5) return v5(Buffer.from(name), namespaceBytes(namespace, call));
    return version === 7 ? v7() : v4();
  },
});

function macBytes(text: string, call: Call<"mac">): Uint8Array {
  if (/^[\da-f]{2}(:[\da-f]{2}){5}$/i.test(text)) return Buffer.from(text.replaceAll(":", ""), "hex");
  throw incorrectValue("expected an address such as 02:42:ac:11:00:07", call.spans.mac);
}

function namespaceBytes(text: string, call: Call<"namespace">): Uint8Array {
  const digits = (NAMESPACES.get(text.toLowerCase()) ?? text).replaceAll("-", "");
  if (/^[\da-f]{32}$/i.test(digits)) return Buffer.from(digits, "hex");
  throw incorrectValue("expected dns, url, oid, x500 or a UUID", call.spans.namespace);
}
