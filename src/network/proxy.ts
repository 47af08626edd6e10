import { BlockList, isIP } from "node:net";
import type { Environment } from "../runtime/environment.ts";

/** The proxy that `http_proxy`, `https_proxy`, `all_proxy` and `no_proxy` choose for a URL, in either case. */
export function proxyFor(url: URL, env: Environment): URL | undefined {
  const setting = env.text(url.protocol === "https:" ? "https_proxy" : "http_proxy") || env.text("all_proxy");
  const exemptions = (env.text("no_proxy") ?? "").toLowerCase().split(/[\s,]+/);
  if (!setting || exemptions.some((entry) => isExempt(url, entry))) return undefined;
  const address = setting.includes("://") ? setting : `http://${setting}`;
  if (!URL.canParse(address) || !/^https?:/i.test(address)) {
    throw new Error("the proxy variable must hold an http:// or https:// address");
  }
  return new URL(address);
}

/** An entry is `*`, a domain with its subdomains, an address or a range of them, perhaps with a port. */
function isExempt(url: URL, entry: string): boolean {
  const host = hostOf(url);
  if (entry === "*" || entry === host) return true;
  if (entry.includes("/")) return isInRange(host, entry);
  const [, name, port] = /^(?:\*?\.)?\[?(.*?)\]?(?::(\d+))?$/.exec(entry) ?? [];
  if (!name || (port && Number(port) !== portOf(url))) return false;
  return host === name || (isIP(host) === 0 && host.endsWith(`.${name}`));
}

function isInRange(host: string, range: string): boolean {
  const [network, bits] = range.split("/");
  const version = isIP(host);
  if (version === 0 || isIP(network) !== version || !/^\d+$/.test(bits)) return false;
  if (Number(bits) > (version === 4 ? 32 : 128)) return false;
  const family = version === 4 ? "ipv4" : "ipv6";
  const addresses = new BlockList();
  addresses.addSubnet(network, Number(bits), family);
  return addresses.check(host, family);
}

/** Without the brackets of an IPv6 address. */
export function hostOf(url: URL): string {
  return url.hostname.replace(/^\[|\]$/g, "");
}

export function portOf(url: URL): number {
  return Number(url.port || (url.protocol === "https:" ? 443 : 80));
}
