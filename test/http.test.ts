import { createServer } from "node:http";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, expect, test } from "vitest";
import { inScratchFolder, runShell } from "./support/run-shell.ts";

const routes = {
  "/json": (reply) => reply.setHeader("content-type", "application/json").end('[{"n": 1}]'),
  "/zipped": (reply) => reply.setHeader("content-encoding", "gzip").end(gzipSync("squeezed")),
  "/latin": (reply) => reply.setHeader("content-type", "text/plain; charset=latin1").end(Buffer.from([0xe9])),
  "/missing": (reply) => reply.writeHead(404).end("gone"),
  "/moved": (reply) => reply.writeHead(302, { location: "/echo" }).end(),
  "/again": (reply) => reply.writeHead(307, { location: "/echo" }).end(),
  "/away": (reply) => reply.writeHead(302, { location: `${other.url}/echo` }).end(),
  "/circle": (reply) => reply.writeHead(302, { location: "/circle" }).end(),
  "/silent": () => {},
  "/endless": (reply) => reply.write("one\ntwo\n"),
  "/cut": (reply) => reply.writeHead(200, { "content-length": 99 }).write("start", () => reply.destroy()),
};

async function answer(request, reply) {
  if (request.url in routes) return routes[request.url](reply);
  const chunks = await request.toArray().catch(() => undefined);
  if (!chunks) return;
  const { method, url, headers, socket } = request;
  const echo = { method, url, headers, body: Buffer.concat(chunks).toString(), client: socket.remotePort };
  reply.setHeader("content-type", "application/json").end(JSON.stringify(echo));
}

async function serve(...address) {
  const server = createServer(answer);
  server.on("connect", (request, socket) =>
    socket.end(`HTTP/1.1 ${request.headers["proxy-authorization"] ? 403 : 407} No\r\n\r\n`),
  );
  await new Promise((ready) => server.listen(...address, ready));
  const stop = () => server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${server.address().port}`, stop };
}

const main = await serve(0, "127.0.0.1");
const other = await serve(0, "127.0.0.1");

afterAll(() => {
  main.stop();
  other.stop();
});

/** Runs pipelines in one shell, where `$u` is the server. Each gives its result or its error's code. */
async function outcomes(...pipelines) {
  const attempts = pipelines.map((code) => `(try { ${code} | collect } catch { $in.details.code })`);
  const code = `let u = '${main.url}'; let other = '${other.url}'; [${attempts.join(" ")}] | to json`;
  const { stdout, stderr } = await runShell(["-n", "-c", code]);
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

test("replies are decoded and parsed", async () => {
  const results = await outcomes(
    "http get $'($u)/json'",
    "http get --raw $'($u)/json'",
    "http $'($u)/zipped'",
    "http get $'($u)/latin'",
    "http head $'($u)/json' | where name == content-type | get 0.value",
    "http get $'($u)/missing'",
    "http get -e -f $'($u)/missing' | select status body",
  );
  const failures = ["nu::shell::http_error", { status: 404, body: "gone" }];
  expect(results).toEqual([[{ n: 1 }], '[{"n": 1}]', "squeezed", "é", "application/json", ...failures]);
});

test("bodies and headers are sent as asked", async () => {
  const [json, form, parts, streamed, login, injected, failed] = await outcomes(
    "http post -t application/json $u {n: 1}",
    "http put -t application/x-www-form-urlencoded $u {a: 'x y', b: '&'}",
    `http patch -t multipart/form-data $u {'a"b': text}`,
    "[{n: 1}] | each { $in } | to csv | http delete $u",
    "http get -u ann -p secret -H [x-count 3] $u",
    'http get -H {a: "1\\r\\nb: 2"} $u',
    "[1 0] | each { {n: (1 / $in)} } | to csv | http post $u",
  );
  expect([json.method, JSON.parse(json.body)]).toEqual(["POST", { n: 1 }]);
  expect([form.method, form.body]).toEqual(["PUT", "a=x+y&b=%26"]);
  expect(parts.body).toContain('name="a%22b"\r\n\r\ntext\r\n');
  expect(streamed).toMatchObject({ method: "DELETE", body: "n\n1\n", headers: { "content-type": "text/csv" } });
  expect(login.headers).toMatchObject({ authorization: `Basic ${btoa("ann:secret")}`, "x-count": "3" });
  expect([injected, failed]).toEqual(["nu::shell::network_failure", "nu::shell::division_by_zero"]);
});

test("redirects are followed, and a login stays with its origin", async () => {
  const results = await outcomes(
    "http post $'($u)/moved' x | select method body",
    "http post $'($u)/again' x | select method body",
    "http get -u ann $'($u)/away' | get headers.authorization?",
    "http get -f -R manual $'($u)/moved' | get status",
    "http get -R error $'($u)/moved'",
    "http get $'($u)/circle'",
  );
  const followed = [
    { method: "GET", body: "" },
    { method: "POST", body: "x" },
  ];
  expect(results).toEqual([...followed, null, 302, "nu::shell::network_failure", "nu::shell::http_error"]);
});

test("a server that stalls or stops short is an error, and an unfinished reply still streams", async () => {
  const results = await outcomes(
    "http get -m 100ms $'($u)/silent'",
    "http get -m 100ms $'($u)/endless'",
    "http get $'($u)/cut'",
    "http get $'($u)/endless' | lines | first 2",
  );
  const timedOut = "nu::shell::io::timed_out";
  expect(results).toEqual([timedOut, timedOut, "nu::shell::io::unexpected_eof", ["one", "two"]]);
});

test("proxy variables are obeyed", async () => {
  const secure = "($other | str replace http https)";
  const results = await outcomes(
    "with-env {HTTP_PROXY: $u} { http get $'($other)/a' } | get url",
    "with-env {all_proxy: $u, no_proxy: '.test, 127.0.0.0/8'} { http get $'($other)/a' } | get url",
    `with-env {https_proxy: ($u | str replace // //a:b@)} { try { http get ${secure} } catch { $in.details.labels.0.text } }`,
  );
  expect(results).toEqual([`${other.url}/a`, "/a", "the proxy answered 403 Forbidden"]);
});

test("pooled requests share a connection and the pool's settings", async () => {
  const results = await outcomes(
    "1..3 | each { http get --pool $u | get client } | uniq | length",
    "http pool --allow-errors; http get --pool $'($u)/missing'",
  );
  expect(results).toEqual([1, "gone"]);
});

test("a server can be reached through a Unix socket", () =>
  inScratchFolder({}, async (folder) => {
    const path = join(folder, "api.sock");
    const server = await serve(path);
    const results = await outcomes(`http get -U '${path}' $'($u)/a' | select url client?`).finally(server.stop);
    expect(results).toEqual([{ url: "/a", client: null }]);
  }));

test("port passes over one that is taken", async () => {
  const taken = new URL(main.url).port;
  expect(await outcomes(`port ${taken} ${taken}`, `(port ${taken}) > ${taken}`)).toEqual([
    "nu::shell::io::addr_in_use",
    true,
  ]);
});
