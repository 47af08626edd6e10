import { type BigIntStats, lstatSync, readlinkSync } from "node:fs";
import { extname } from "node:path";
import { after, type Call, Columns, type Eventually, Filesize, Rec, type Value } from "../../src/kit.ts";
import { lazyModule } from "../../src/lazy-module.ts";
import { listGroups, listUsers } from "../../src/system/accounts.ts";
import { apparentSize } from "../../src/system/files/disk-usage.ts";
import { formatPermissions } from "../../src/system/files/permissions.ts";
import { inZone } from "../../src/values/dates/zones.ts";
import { normalizeInt } from "../../src/values/numbers.ts";
import { zoneOf } from "../date/local-zone.ts";

const mimeTypes = lazyModule<typeof import("mime-types")>("mime-types");

const SHORT = new Columns(["name", "type", "size", "modified"]);
const LONG = new Columns([
  ...["name", "type", "target", "readonly", "mode", "num_links", "inode", "user", "group"],
  ...["size", "created", "accessed", "modified"],
]);

/** By the top four bits of a file's mode. */
const TYPE_NAMES: Readonly<Record<number, string>> = {
  1: "pipe",
  2: "char device",
  4: "dir",
  6: "block device",
  8: "file",
  10: "symlink",
  12: "socket",
};

/** Source files that the registry lacks or takes for something else, as Nushell names them. */
const SOURCE_TYPES: Readonly<Record<string, string>> = {
  ".py": "text/plain",
  ".rs": "text/x-rust",
  ".toml": "text/x-toml",
  ".xml": "text/xml",
  ".yaml": "text/x-yaml",
  ".yml": "text/x-yaml",
};

interface RowFlags {
  readonly long: boolean;
  readonly du: boolean;
  readonly mimeType: boolean;
}

/** Makes the rows of `ls`. An entry that cannot be examined keeps its name, with null for the rest. */
export function rowMaker(flags: RowFlags, call: Call): (path: string, name: string) => Eventually<Rec> {
  const columns = flags.long ? LONG : SHORT;
  const details = flags.long ? detailsMaker() : undefined;
  const zone = zoneOf(call);
  return (path, name) => {
    let status: BigIntStats;
    try {
      status = lstatSync(path, { bigint: true });
    } catch {
      return new Rec(columns, [name, ...columns.names.slice(1).map(() => null)]);
    }
    const kind = TYPE_NAMES[Number(status.mode) >> 12] ?? "unknown";
    const type = flags.mimeType && kind === "file" ? mediaTypeOf(path) : kind;
    const size = flags.du && kind === "dir" ? apparentSize(path, call.task, "everything") : Number(status.size);
    return after(size, (bytes) => {
      const modified = inZone(status.mtimeNs, zone);
      if (!details) return new Rec(columns, [name, type, new Filesize(bytes), modified]);
      const created = status.birthtimeNs > 0n ? inZone(status.birthtimeNs, zone) : null;
      const times = [created, inZone(status.atimeNs, zone), modified];
      return new Rec(columns, [name, type, ...details(path, status), new Filesize(bytes), ...times]);
    });
  };
}

function mediaTypeOf(path: string): string {
  const extension = extname(path).toLowerCase();
  return SOURCE_TYPES[extension] ?? (mimeTypes().lookup(extension) || "unknown");
}

function detailsMaker(): (path: string, status: BigIntStats) => Value[] {
  const namesById = (accounts: { id: number; name: string }[]) =>
    new Map(accounts.reverse().map(({ id, name }) => [id, name]));
  const [users, groups] = [namesById(listUsers()), namesById(listGroups())];
  return (path, status) => {
    const [mode, user, group] = [status.mode, status.uid, status.gid].map(Number);
    return [
      status.isSymbolicLink() ? targetOf(path) : null,
      (mode & 0o222) === 0,
      formatPermissions(mode),
      Number(status.nlink),
      normalizeInt(BigInt.asIntN(64, status.ino)),
      users.get(user) ?? user,
      groups.get(group) ?? group,
    ];
  };
}

function targetOf(link: string): string | null {
  try {
    return readlinkSync(link);
  } catch {
    return null;
  }
}
