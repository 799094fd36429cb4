import { CreateBucketCommand, type ListObjectsV2Output, S3Client } from "@aws-sdk/client-s3";
import { S3Store } from "@lakegate/lake/stores/s3-store";
import { startMoto } from "./rehearsal/moto";

test("the newest runs are found on S3 without a list of the older days' runs", async () => {
  const moto = await startMoto();
  const client = new S3Client({ endpoint: moto.endpoint, forcePathStyle: true });
  try {
    await client.send(new CreateBucketCommand({ Bucket: "results" }));
    const store = new S3Store(client, "results");
    expect(await store.listLast("runs/", 3, "T")).toEqual([]);

    const days = Array.from({ length: 12 }, (_, day) => `202409${10 + day}`);
    const ids = days.flatMap((day) => Array.from({ length: 10 }, (_, n) => `${day}T00000${n}000-a`));
    // An execution that is started by hand may name its run as it likes.
    const all = [...ids, "20240920-by-hand", "zz"].map((id) => `runs/${id}.json`).sort();
    await Promise.all([...all, "tasks/other.json"].map((key) => store.write(key, "{}")));

    let listed = 0;
    client.middlewareStack.add((next) => async (args) => {
      const reply = await next(args);
      listed += (reply.output as ListObjectsV2Output).Contents?.length ?? 0;
      return reply;
    });
    expect(await store.listLast("runs/", 15, "T")).toEqual(all.slice(-15));
    expect(listed).toBeLessThan(30);
    for (const count of [1, 22, 23, 500]) expect(await store.listLast("runs/", count, "T")).toEqual(all.slice(-count));
  } finally {
    client.destroy();
    moto.stop();
  }
});
