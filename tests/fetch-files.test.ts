// Buckets and SFTP servers.
import { appendFileSync, mkdirSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { CreateBucketCommand, PutObjectCommand, S3Client } from "@aws-sdk/client-s3";
import { safeName } from "@lakegate/functions/fetch/names";
import { startMoto } from "./rehearsal/moto";
import { csv, fetched } from "./support/fetching";
import { scratch } from "./support/files";
import { describeNeeding } from "./support/needs";
import { gnupg, GPG, missingProgram } from "./support/sources";
import { SSHD, startSshd } from "./support/sshd";

test("no remote name is taken for a key unless it is safe, and none for another", () => {
  const odd = ["../a.csv", "a//b.csv", "./a.csv", "a\n.csv", "a\t.csv", "a\\b.csv", `${"x".repeat(300)}.csv`];
  const keys = odd.map(safeName);
  expect([
    new Set(keys).size,
    keys.filter((key) => !/^[\w-]+\.csv$|^\w+-[\w.]+$/.test(key) || key.includes("..")),
  ]).toEqual([odd.length, []]);
  expect(safeName("día=1/a b.csv")).toBe("día=1/a b.csv");
});

describe("a bucket", () => {
  let moto: Awaited<ReturnType<typeof startMoto>>;
  let client: S3Client;
  const put = (Key: string, Body: string, more = {}) =>
    client.send(new PutObjectCommand({ Bucket: "partner", Key, Body: Buffer.from(Body), ...more }));
  const from = (path: string, more = {}) =>
    fetched({ kind: "s3", path: `s3://partner/${path}`, ...more }, "", { AWS_ENDPOINT_URL: moto.endpoint });
  beforeAll(async () => {
    moto = await startMoto();
    client = new S3Client({ endpoint: moto.endpoint, region: "eu-north-1" });
    await client.send(
      new CreateBucketCommand({ Bucket: "partner", CreateBucketConfiguration: { LocationConstraint: "eu-north-1" } }),
    );
  });
  afterAll(() => moto.stop());

  test("is listed past its first page, less folders, markers and what is archived", async () => {
    for (let n = 0; n < 1001; n += 13)
      await Promise.all(Array.from({ length: 13 }, (_, at) => put(`out/a${n + at}.log`, "x")));
    await Promise.all([
      put("out/x/", ""),
      put("out/x/_temporary/0.csv", "x"),
      put("out/x/a +é.csv", csv("1,a")),
      put("out/z\u0001.csv", csv("2,b")),
    ]);
    await put("out/cold.csv", csv("9,z"), { StorageClass: "GLACIER" });
    const feed = from("out/**/*.csv", { roleArn: "arn:aws:iam::123456789012:role/reader", externalId: "ours" });
    expect(await feed.fetch()).toMatchObject({
      endings: ["published", "published"],
      stderr: expect.stringMatching(/Archived.*: cold.csv/),
    });
    await put("out/x/a +é.csv", csv("1,c"));
    expect((await feed.fetch("--dry-run")).runs).toContainEqual({ name: "x/a +é.csv", bytes: 9 });
    expect((await feed.fetch()).runs).toMatchObject([{ batchId: "x/a +é.csv" }]);
    await feed.holds("1,c 2,b");
  });

  test("a folder's parts wait for its marker, and are one delivery of what it then has", async () => {
    const feed = from("parts/", { complete: "_SUCCESS" });
    await Promise.all([put("parts/d/0.csv", csv("1,a")), put("parts/d/1.csv", csv("2,b"))]);
    expect((await feed.fetch()).runs).toEqual([]);
    await put("parts/d/_SUCCESS", "");
    expect((await feed.fetch()).runs).toMatchObject([{ status: "published", file: { parts: 2 } }]);
    expect((await feed.fetch()).runs).toEqual([]);
    await put("parts/d/1.csv", csv("2,c"));
    await put("parts/d/_SUCCESS", "");
    await feed.fetch();
    await feed.holds("1,a 2,c");
  });
});

describeNeeding("an SFTP server", missingProgram(SSHD, GPG), () => {
  let sshd: Awaited<ReturnType<typeof startSshd>>;
  beforeAll(async () => (sshd = await startSshd()));
  afterAll(() => sshd.stop());
  function from(pattern: string, more = {}, env = {}) {
    const root = scratch();
    function put(name: string, body: string | Buffer, time?: number) {
      mkdirSync(dirname(join(root, name)), { recursive: true });
      writeFileSync(join(root, name), body);
      if (time) utimesSync(join(root, name), time, time);
    }
    const source = { kind: "sftp", secret: "env:PARTNER", hostKey: sshd.hostKey, path: `${root}/${pattern}`, ...more };
    return { root, put, feed: fetched(source, "", { PARTNER: sshd.secret, ...env }) };
  }

  test("gives settled files over one connection, a late one with an old time too, and no link leads round", async () => {
    const { root, put, feed } = from("**/*.csv", { settle: "1h" });
    put("a.csv", csv("1,a"), 1.7e9);
    put("deep/b\n.csv", csv(`2,b${"\n".repeat(5e6)}`), 1.7e9);
    put("fresh.csv", csv("3,c"));
    symlinkSync(root, join(root, "deep/round"));
    symlinkSync("nowhere", join(root, "gone.csv"));
    const logins = sshd.logins();
    expect(await feed.fetch()).toMatchObject({
      endings: ["published", "published"],
      stderr: expect.stringContaining("within the last 1h: fresh.csv"),
    });
    expect(sshd.logins()).toBe(logins + 1);
    put("old.csv", csv("4,d"), 1e9);
    expect((await feed.fetch()).runs).toMatchObject([{ batchId: "old.csv" }]);
    await feed.holds("1,a 2,b 4,d");
  });

  test("a file that grows while it is read does not land", async () => {
    const { root, put, feed } = from("*.csv");
    put("a.csv", csv("1,a") + "2,b\n".repeat(5e6));
    const writer = setInterval(() => appendFileSync(join(root, "a.csv"), "3,c\n"), 1);
    const { stderr } = await feed.fetch().finally(() => clearInterval(writer));
    expect([stderr, feed.landed()]).toEqual([expect.stringContaining("Changed while they were read: a.csv"), []]);
  });

  test("a small file waits while its writer is at work, and under append its growth is warned of", async () => {
    const { root, put, feed } = from("*.csv", { onNewBytes: "append" });
    put("a.csv", csv("1,a"));
    const writer = setInterval(() => appendFileSync(join(root, "a.csv"), "2,b\n"), 300);
    expect((await feed.fetch().finally(() => clearInterval(writer))).runs).toEqual([]);
    const warningsFor = async (rows: string, time: number) => (
      put("a.csv", csv(rows), time),
      (await feed.fetch()).runs[0].warnings
    );
    expect([
      await warningsFor("1,a", 1e9),
      await warningsFor("1,a 2,b", 1.1e9),
      await warningsFor("3,c 4,d 5,e", 1.2e9),
    ]).toEqual([[], [expect.stringContaining("It has grown")], []]);
  });

  // macOS stores no such name.
  if (process.platform === "linux")
    test("a name that is not UTF-8 fails the fetch, and the other files load", async () => {
      const { root, put, feed } = from("*.csv", { settle: "0s" });
      put("a.csv", csv("1,a"));
      writeFileSync(Buffer.from(join(root, "caf\xe9.csv"), "latin1"), csv("2,b"));
      expect(await feed.fetch()).toMatchObject({
        status: 1,
        message: expect.stringContaining("its name is not UTF-8"),
      });
      await feed.holds("1,a");
    });

  test.each([undefined, `SHA256:${"A".repeat(43)}`])(
    "the host key %s logs nobody in, and the one offered is shown",
    async (hostKey) => {
      const logins = sshd.logins();
      const { status, message } = await from("*.csv", { hostKey }).feed.fetch();
      expect([status, message, sshd.logins()]).toEqual([1, expect.stringContaining(sshd.hostKey), logins]);
    },
  );

  test.each(["RSA", "ECDSA"] as const)(
    "an %s host key, which the server does not offer first, serves too",
    async (type) => {
      const { put, feed } = from("*.csv", { hostKey: sshd.otherKeys[type] });
      put("a.csv", csv("1,a"), 1.7e9);
      const logins = sshd.logins();
      expect((await feed.fetch()).endings).toEqual(["published"]);
      expect(sshd.logins()).toBe(logins + 1);
    },
  );

  test("GnuPG's messages are decrypted, binary or armoured, and nothing of a damaged one lands", async () => {
    const { secret, encrypt } = gnupg();
    const { put, feed } = from("*.csv.*", { decrypt: "env:PGP" }, { PGP: secret });
    const whole = encrypt(csv("3,c") + "4,d\n".repeat(1e5), "-z", "0");
    put("a.csv.pgp", encrypt(csv("1,a")));
    put("b.csv.asc", encrypt(csv("2,b"), "--armor"));
    put("c.csv.gpg", Buffer.from(whole).fill(0, 2e5, 2e5 + 4));
    put("d.csv.gpg", whole.subarray(0, -50));
    const { status, runs, message } = await feed.fetch();
    expect([status, runs.map(({ batchId }) => batchId), feed.landed().length]).toEqual([
      1,
      ["a.csv", "b.csv", "fetch"],
      2,
    ]);
    expect(message).toMatch(/c\.csv: it cannot be decrypted.*d\.csv: it cannot be decrypted/);
    await feed.holds("1,a 2,b");
  });
});
