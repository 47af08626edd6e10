import { type BigIntStats, chmodSync, lchownSync } from "node:fs";
import { errorCode } from "../io-error.ts";
import { lastError, libc } from "../libc.ts";
import { setTimes } from "./times.ts";

/** What a copy can keep besides the contents. "links" are hard links among the copied files. */
export const ATTRIBUTES = ["mode", "ownership", "timestamps", "context", "links", "xattr"] as const;
export type Attribute = (typeof ATTRIBUTES)[number];

const SECURITY_CONTEXT = "security.selinux";
const LONGEST_XATTR = 65536;

export function copyAttributes(
  source: string,
  target: string,
  status: BigIntStats,
  kept: ReadonlySet<Attribute>,
): void {
  let mode = Number(status.mode) & 0o7777;
  // The set-user and set-group bits must not come to mean somebody else.
  if (!kept.has("ownership") || !copyOwner(target, status)) mode &= 0o1777;
  if (kept.has("xattr") || kept.has("context")) {
    copyExtendedAttributes(source, target, (name) => kept.has(name === SECURITY_CONTEXT ? "context" : "xattr"));
  }
  if (kept.has("mode") && !status.isSymbolicLink()) chmodSync(target, mode);
  if (kept.has("timestamps")) setTimes(target, status, !status.isSymbolicLink());
}

/** Only root may give a file away, so being refused is no error. */
function copyOwner(target: string, { uid, gid }: BigIntStats): boolean {
  try {
    lchownSync(target, Number(uid), Number(gid));
    return true;
  } catch (error) {
    if (errorCode(error) === "EPERM" || errorCode(error) === "EINVAL") return false;
    throw error;
  }
}

function copyExtendedAttributes(source: string, target: string, isWanted: (name: string) => boolean): void {
  const c = libc();
  if (!c) return;
  const buffer = Buffer.allocUnsafe(LONGEST_XATTR);
  const names = buffer.toString("utf8", 0, Math.max(0, c.llistxattr(source, buffer, buffer.length))).split("\0");
  for (const name of names.filter((name) => name !== "" && isWanted(name))) {
    const length = c.lgetxattr(source, name, buffer, buffer.length);
    if (length < 0 || c.lsetxattr(target, name, buffer, length, 0) === 0) continue;
    const error = lastError();
    // Many filesystems cannot hold them at all.
    if (!["ENOTSUP", "EPERM"].includes(errorCode(error) ?? "")) throw error;
  }
}
