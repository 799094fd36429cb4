import { execFileSync, spawn, spawnSync } from "node:child_process";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { earlier, furthest, linkedNext, parsePage } from "@lakegate/functions/fetch/pages";
import { pythonFor } from "@lakegate/targets/local/python";
import { fetched, fetchedContract } from "./support/fetching";
import { scratch } from "./support/files";
import { freePort, startServer } from "./support/servers";
import { useServer } from "./support/sources";

const [site, elsewhere] = [useServer(), useServer()];
const ROWS = [1, 2, 3, 4, 5].map((id) => ({ id, v: "a" }));
const ALL = "1,a 2,a 3,a 4,a 5,a";
const api = (more: object, rest = "", env = {}) =>
  fetched({ kind: "api", url: `${site.base}/rows`, ...more }, rest, env);
const param = (url: URL, name: string) => Number(url.searchParams.get(name));
const two = (from: number) => ROWS.slice(from, from + 2);

test("Datasette's pages, by their header, their address and their cursor", async () => {
  const [python, path] = [pythonFor("datasette"), join(scratch(), "db.sqlite")];
  const fill =
    "CREATE TABLE t (id INTEGER PRIMARY KEY, v); INSERT INTO t VALUES (1,'a'), (2,'a'), (3,'a'), (4,'a'), (5,'a')";
  execFileSync(python, ["-c", `import sqlite3; sqlite3.connect("${path}").executescript("${fill}")`]);
  const server = await startServer({ name: "datasette", ready: "Uvicorn running", signal: "SIGTERM" }, async () => {
    const port = await freePort();
    const args = ["-m", "datasette", path, "--host", "127.0.0.1", "--port", String(port)];
    return { port, user: "", password: "", server: spawn(python, args, { stdio: ["ignore", "ignore", "pipe"] }) };
  });
  try {
    for (const [shape, pages] of [
      ["array", { by: "link" }],
      ["objects", { by: "link", path: "next_url" }],
      ["objects", { by: "cursor", path: "next", param: "_next" }],
    ] as const) {
      const feed = api({ url: `http://127.0.0.1:${server.port}/db/t.json?_shape=${shape}&_size=2`, pages });
      expect((await feed.fetch()).runs).toMatchObject([{ status: "published", warnings: [] }]);
      await feed.holds(ALL);
    }
  } finally {
    await server.stop();
  }
});

test.each<[object, (url: URL) => object]>([
  [{ by: "offset", param: "at", sizeParam: "n", size: 4 }, (url) => ({ data: two(param(url, "at")) })],
  [{ by: "page", param: "p", first: 0 }, (url) => two(2 * param(url, "p"))],
  [
    { by: "cursor", path: "meta.next", param: "c" },
    (url) => ({ data: two(param(url, "c") - 2), meta: { next: param(url, "c") < 6 ? param(url, "c") + 2 : null } }),
  ],
])("%j goes on past a short page or an empty one", async (pages, answer) => {
  site.answer = answer;
  const feed = api({ pages });
  expect((await feed.fetch()).endings).toEqual(["published"]);
  await feed.holds(ALL);
  expect((await feed.fetch()).runs).toEqual([]);
});

test.each<[string, object, (url: URL) => unknown, RegExp]>([
  [
    "a cursor that comes round",
    { by: "cursor", path: "next", param: "c" },
    (url) => ({ data: two(param(url, "c")), next: (param(url, "c") % 2) + 1 }),
    /leads round/,
  ],
  ["a parameter that is ignored", { by: "page", param: "p" }, () => ROWS, /leads round/],
  [
    "no last page",
    { by: "page", param: "p" },
    (url) => [{ id: param(url, "p"), v: "a" }],
    /more than 9 pages.*source.maxPages/,
  ],
  [
    "a page that fails",
    { by: "page", param: "p" },
    (url) => (param(url, "p") > 1 ? 503 : two(0)),
    /answered 503, in 2 attempts/,
  ],
  [
    "an error in a page's place",
    { by: "page", param: "p" },
    (url) => (param(url, "p") > 1 ? { error: "no" } : two(0)),
    /input.rows/,
  ],
])("%s lands nothing", async (_, pages, answer, words) => {
  site.answer = answer;
  const feed = api({ pages, maxPages: 9 });
  expect([await feed.fetch(), feed.landed()]).toMatchObject([{ status: 1, message: expect.stringMatching(words) }, []]);
});

test("the place moves only past what stands, and never into the future", async () => {
  const rows: any[] = [{ id: 1, v: "a", at: "2026-01-01T10:00:00Z" }];
  site.answer = (url) => ({ data: rows.filter(({ at }) => at > (url.searchParams.get("since") ?? "")) });
  const source = { incremental: { param: "since", field: "at", lookback: "1h" } };
  const rest = 'key: ["id"], drift: { unusedColumns: ["at"] }';
  const strict = `${rest}, batchRules: [{ rule: "rowCount", max: 1 }]`;
  const feed = api(source, strict);
  const since = () => new URL(site.asked.at(-1)!.url!, site.base).searchParams.get("since");
  await feed.fetch();
  expect([(await feed.fetch()).runs, since()]).toEqual([[], "2026-01-01T09:00:00Z"]);
  rows.push({ id: 2, v: "b", at: "2026-01-02T10:00:00Z" });
  expect((await feed.fetch()).status).toBe(3);
  rows.push({ id: 1, v: "c", at: "2026-01-03T10:00:00Z" });
  expect([(await feed.fetch()).status, since()]).toEqual([3, "2026-01-01T09:00:00Z"]);
  feed.lakegate.setContract("t", fetchedContract({ kind: "api", url: `${site.base}/rows`, ...source }, rest));
  const [loaded] = (await feed.fetch()).runs;
  await feed.holds("1,c 2,b");
  expect(await feed.lakegate.record("health")).toMatchObject({ exit: 0 });
  await feed.lakegate.json("rollback", loaded.runId);
  expect([(await feed.fetch()).runs, since()]).toEqual([[], "2026-01-01T09:00:00Z"]);
  rows[2] = { id: 3, v: "d", at: "2999-01-01T00:00:00Z" };
  await feed.fetch();
  await feed.holds("1,a 2,b 3,d");
  expect([(await feed.fetch()).stderr, since()]).toEqual([
    expect.stringContaining("rows before 2026-01-02T09"),
    "2026-01-02T09:00:00Z",
  ]);
});

test("no fetch takes the place of a batch that came back with the rollback of a drop", async () => {
  let id = 0;
  site.answer = () => [{ id: ++id, v: "a" }];
  const feed = api({ incremental: { param: "after", field: "id" } }, 'key: ["id"]');
  for (let n = 0; n < 2; n++) await feed.fetch();
  const { runId } = await feed.lakegate.record("drop", "t", "--yes");
  await feed.fetch();
  await feed.lakegate.json("rollback", runId);
  for (let n = 0; n < 2; n++) await feed.fetch();
  await feed.holds(ALL);
});

test("a path to the next page that the first page lacks is warned of", async () => {
  site.answer = () => ({ data: two(0), next: "2" });
  const { runs } = await api({ pages: { by: "cursor", path: "nxt", param: "c" } }).fetch();
  expect(runs[0].warnings).toEqual([expect.stringContaining('has no "nxt"')]);
});

test.each([
  [{ kind: "api", url: "http://127.0.0.1:1/", auth: { bearer: "env:KEY" } }, "a\nb", "source.auth.bearer"],
  [{ kind: "url", url: "http://127.0.0.1:1/", decrypt: "env:KEY" }, "no key", "source.decrypt"],
  [
    { kind: "sftp", path: "/a", secret: "env:KEY" },
    '{"host":"127.0.0.1","port":1,"username":"u","privateKey":"no key"}',
    "source.secret",
  ],
])("a secret that cannot be used is exit 2: %j", async (source, KEY, path) => {
  expect(await fetched(source, "", { KEY }).fetch()).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`${path}: `),
  });
});

test("a web page that repeats a key is not stored", async () => {
  site.answer = (url, response) => void response.writeHead(200, { "content-type": "text/html" }).end(`<html>${url}`);
  const feed = api({ kind: "url", auth: { query: { name: "k", secret: "env:KEY" } } }, "", { KEY: "s3cr3t" });
  expect([(await feed.fetch()).status, feed.landed()]).toEqual([1, []]);
});

const SECRET = "s3cr3t/+value";
test.each([
  [{ bearer: "env:KEY" }, `Bearer ${SECRET}`],
  [{ basic: "env:LOGIN" }, btoa(`me:${SECRET}`)],
  [{ header: { name: "X-Key", secret: "env:KEY" } }, SECRET],
  [{ query: { name: "key", secret: "env:KEY" } }, `key=${encodeURIComponent(SECRET)}`],
])("%j goes to no other origin, and is stored nowhere", async (auth, sent) => {
  site.answer = (url, response) =>
    url.pathname === "/rows"
      ? { data: two(0), next: `${elsewhere.base}/second${url.search}` }
      : void response.writeHead(302, { location: `${elsewhere.base}/third${url.search}` }).end();
  elsewhere.answer = (url) =>
    url.pathname === "/second" ? { data: two(2), next: `${site.base}/on` } : { data: two(4) };
  const feed = api({ auth, pages: { by: "link", path: "next" } }, "", { KEY: SECRET, LOGIN: `me:${SECRET}` });
  const outputs = [await feed.fetch()];
  await feed.holds(ALL);
  const seen = (server: typeof site) =>
    server.asked.map(({ url, rawHeaders }) => `${url} ${rawHeaders}`.includes(sent));
  expect([seen(site), seen(elsewhere)]).toEqual([
    [true, true],
    [false, false],
  ]);
  site.answer = () => 401;
  outputs.push(await feed.fetch());
  expect(outputs[1]!.message).toMatch(/answered 401. Check source.auth/);
  expect(JSON.stringify(outputs)).not.toContain("s3cr3t");
  expect(spawnSync("grep", ["-rl", "s3cr3t", feed.lakegate.home], { encoding: "utf8" }).stdout).toBe("");
});

test("a token is renewed before it ends and once on 401, and a 429 is waited out", async () => {
  const said: string[] = [];
  let [tokens, busyAt, waited] = [0, 0, 0];
  site.answer = async (url, response, request) => {
    if (url.pathname === "/token") {
      said.push(`${request.headers.authorization} ${await text(request)}`);
      return { access_token: `token-${++tokens}`, expires_in: tokens === 1 ? 0.001 : 3600 };
    }
    const page = param(url, "p");
    if (page === 2 && request.headers.authorization === "Bearer token-2") return 401;
    if (page === 3 && !busyAt)
      return ((busyAt = Date.now()), void response.writeHead(429, { "retry-after": "2" }).end());
    if (page === 3) waited = Date.now() - busyAt;
    return two(2 * page - 2);
  };
  const auth = { oauth2: { tokenUrl: `${site.base}/token`, secret: "env:APP", scope: "read" } };
  const feed = api({ auth, pages: { by: "page", param: "p" } }, "", { APP: '{"clientId":"a","clientSecret":"b"}' });
  await feed.fetch();
  await feed.holds(ALL);
  expect(said).toEqual(Array(3).fill(`Basic ${btoa("a:b")} grant_type=client_credentials&scope=read`));
  expect(waited).toBeGreaterThan(1900);
});

test("places keep their digits and their spelling", () => {
  const rows = parsePage('[{"n":9007199254740993,"s":"9007199254740993"},{"n":9007199254740992}]') as unknown[];
  expect(furthest(rows, "n", "10")).toBe("9007199254740993");
  expect(furthest([{ at: "2026-01-01T10:00:00+02:00" }], "at", "2026-01-01T09:00:00Z")).toBe("2026-01-01T09:00:00Z");
  expect(
    ["2026-01-01", "2026-01-01 00:30:00.25", "2026-01-01T00:30:00+02:00", "1767225600", "1767225600000"].map((one) =>
      earlier(one, 3600),
    ),
  ).toEqual(["2025-12-31", "2025-12-31 23:30:00.25", "2025-12-31T23:30:00+02:00", "1767222000", "1767222000000"]);
  const [now, counts] = [new Date(1.8e12), [{ u: 1.7e9 }, { u: 4.1e9 }, { u: 4.1e12 }, { u: 4.1e15 }]];
  expect([true, false].map((isTime) => furthest(counts, "u", undefined, now, isTime))).toEqual([
    "1700000000",
    "4100000000000000",
  ]);
  expect(linkedNext('<a?x=1,2>; rel="prev", <b>; title="next"; rel=last, <c>; rel="first next"')).toBe("c");
});

test("a delivery that was rolled back stays away while only what lies around its rows changes", async () => {
  let [rows, request] = [ROWS.slice(0, 2), 0];
  site.answer = () => ({ data: rows, request: request++ });
  const feed = fetched({ kind: "api", url: site.base }, 'input: { rows: "data" }');
  await feed.fetch();
  rows = ROWS.slice(2, 3);
  await feed.fetch();
  await feed.lakegate.json("rollback", "last");
  expect([(await feed.fetch()).runs, await feed.rows()]).toEqual([[], "1,a 2,a"]);
  rows = ROWS.slice(3, 4);
  expect([(await feed.fetch()).endings, await feed.rows()]).toEqual([["published"], "4,a"]);
});

test("a next page that only the body names is warned of", async () => {
  site.answer = () => ({ data: ROWS, links: { next: "/?page=2" } });
  const { runs } = await fetched({ kind: "api", url: site.base, pages: { by: "link" } }).fetch();
  expect(runs[0].warnings).toEqual([expect.stringContaining('path: "links.next"')]);
});
