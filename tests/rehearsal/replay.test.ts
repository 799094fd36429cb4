import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { PutObjectCommand, S3Client } from "@aws-sdk/client-s3";
import { Lakegate } from "../support/command";
import { parquet } from "../support/files";
import { describeNeeding } from "../support/needs";
import { Cloud, missingForRehearsal } from "./cloud";

describeNeeding("a replay, through the synthesized stacks", missingForRehearsal(), () => {
  const lakegate = Lakegate.withContracts({
    sales: `source: { kind: "dropped", onNewBytes: "replace" }, schema: z.object({ id: z.int32() })`,
  });
  const cloud = new Cloud(lakegate);
  beforeAll(() => cloud.start());
  afterAll(() => cloud.stop());

  const put = (Bucket: string, Key: string, Body: string | Buffer) =>
    cloud.client(S3Client).send(new PutObjectCommand({ Bucket, Key, Body }));
  async function drop(key: string, manifest: object) {
    const { replay: name } = cloud.deployment.buckets;
    const { VersionId } = await put(name, key, JSON.stringify(manifest));
    const object = { key: encodeURIComponent(key), "version-id": VersionId };
    return { source: "aws.s3", "detail-type": "Object Created", detail: { bucket: { name }, object, requester: "42" } };
  }

  test("a dropped manifest runs once, the command is shown its outcome, and a bad one raises an alert", async () => {
    const { artifacts, quarantine, results } = cloud.deployment.buckets;
    const deployed = await cloud.readObject(`s3://${artifacts}/plans/sales.json`);
    const earlier = JSON.parse(String(deployed));
    earlier.drift.newColumns = "quarantine";
    await put(artifacts, "plans/sales.json", JSON.stringify({ ...earlier, contractHash: "earlier" }));
    const file = await parquet("SELECT range::INTEGER AS id, 1 AS added FROM range(3)");
    const first = await lakegate.record("ingest", "sales", file);
    expect(first.reason).toBe("UNEXPECTED_COLUMNS");
    await put(artifacts, "plans/sales.json", deployed);

    const files = [{ bucket: quarantine, key: `sales/${first.runId}/file/input.parquet` }];
    const manifest = { replayId: "mend", reason: "The column is harmless.", dataset: "sales", files };
    const event = await drop("mend it.json", manifest);
    expect(await Promise.all([cloud.emit(event), cloud.emit(event)])).toEqual([1, 1]);
    const path = join(lakegate.cwd, "manifest.json");
    writeFileSync(path, JSON.stringify(manifest));
    expect(await lakegate.json("replay", path)).toMatchObject([{ status: "published", rows: { published: 3 } }]);
    await cloud.stepFunctions.idle();
    await cloud.emit(event);
    // The first run, the replay, and the replay's run.
    expect([...cloud.stepFunctions.executions.values()].map(({ status }) => status)).toEqual(
      Array(3).fill("SUCCEEDED"),
    );
    expect(await lakegate.query("SELECT count(*) AS n FROM sales")).toEqual([{ n: 3 }]);
    expect(String(await cloud.readObject(`s3://${results}/replays/mend/replay.json`))).toContain("42, by s3://");

    await cloud.emit(
      await drop("bad.json", { ...manifest, replayId: "bad", files: [{ bucket: "raw", key: "landing/sales/x" }] }),
    );
    expect(cloud.alerts.at(-1)).toContain("files[0]: raw/landing/sales/x is no stored delivery");
    expect(cloud.gateway.denied).toEqual([]);
  });
});
