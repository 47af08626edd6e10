import type { Agent, ClientRequest, IncomingMessage, OutgoingHttpHeaders, RequestOptions } from "node:http";
import { isIP, type Socket } from "node:net";
import { unescape as percentDecode } from "node:querystring";
import { lazyModule } from "../lazy-module.ts";
import { hostOf, portOf } from "./proxy.ts";

const http = lazyModule<typeof import("node:http")>("node:http");
const https = lazyModule<typeof import("node:https")>("node:https");
const tls = lazyModule<typeof import("node:tls")>("node:tls");

/** Connections that are kept open between requests. */
export class ConnectionPool {
  private readonly agents = new Map<string, Agent>();

  agentFor(url: URL): Agent {
    const agent = this.agents.get(url.protocol) ?? new (clientFor(url).Agent)({ keepAlive: true });
    this.agents.set(url.protocol, agent);
    return agent;
  }

  close(): void {
    for (const agent of this.agents.values()) agent.destroy();
    this.agents.clear();
  }
}

/** How to reach a server. */
interface Route {
  readonly proxy: URL | undefined;
  readonly socketPath: string | undefined;
  readonly isInsecure: boolean;
  readonly pool: ConnectionPool | undefined;
  readonly signal: AbortSignal;
}

/** Starts a request: directly, through a Unix socket, or by way of a proxy. Its body is still to be written. */
export async function startRequest(
  method: string,
  url: URL,
  given: OutgoingHttpHeaders,
  route: Route,
): Promise<ClientRequest> {
  const { proxy, socketPath } = route;
  const headers = { host: url.host, ...given };
  const path = url.pathname + url.search;
  if (!proxy) return clientFor(url).request({ ...endpoint(url, route), socketPath, method, path, headers });
  if (url.protocol === "http:") {
    const options = { method, path: url.origin + path, headers: { ...headers, ...proxyLogin(proxy) } };
    return clientFor(proxy).request({ ...endpoint(proxy, route), ...options });
  }
  const socket = await openTunnel(url, proxy, route);
  const createConnection = () => tls().connect({ ...tlsOptions(url, route), socket });
  return https().request({ method, path, headers, signal: route.signal, createConnection });
}

export function statusName(status: number): string {
  return http().STATUS_CODES[status] ?? "Unknown";
}

export function basicLogin(user: string, password: string): string {
  return `Basic ${Buffer.from(`${user}:${password}`).toString("base64")}`;
}

/** The login that is written into a URL, if there is one. */
export function loginOf({ username, password }: URL): string | undefined {
  return username || password ? basicLogin(percentDecode(username), percentDecode(password)) : undefined;
}

function clientFor(url: URL) {
  return url.protocol === "https:" ? https() : http();
}

function endpoint(url: URL, route: Route): RequestOptions {
  return {
    ...tlsOptions(url, route),
    port: portOf(url),
    agent: route.pool?.agentFor(url) ?? false,
    signal: route.signal,
  };
}

function tlsOptions(url: URL, { isInsecure }: Route) {
  const host = hostOf(url);
  return { host, servername: isIP(host) ? "" : host, rejectUnauthorized: !isInsecure };
}

function proxyLogin(proxy: URL): OutgoingHttpHeaders {
  const login = loginOf(proxy);
  return login ? { "proxy-authorization": login } : {};
}

function openTunnel(url: URL, proxy: URL, route: Route): Promise<Socket> {
  const path = `${url.hostname}:${portOf(url)}`;
  const options = { method: "CONNECT", path, headers: { host: path, ...proxyLogin(proxy) } };
  return new Promise((resolve, reject) => {
    const onAnswer = ({ statusCode = 0 }: IncomingMessage, socket: Socket) => {
      if (statusCode === 200) return resolve(socket);
      socket.destroy();
      reject(new Error(`the proxy answered ${statusCode} ${statusName(statusCode)}`));
    };
    clientFor(proxy)
      .request({ ...endpoint(proxy, route), ...options })
      .on("connect", onAnswer)
      .on("error", reject)
      .end();
  });
}
