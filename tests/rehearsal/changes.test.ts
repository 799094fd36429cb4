import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Lakegate } from "../support/command";
import { describeNeeding } from "../support/needs";
import { dropped, Feed } from "../support/tables";
import { athena } from "./athena";
import { Cloud, missingForRehearsal } from "./cloud";
import { put, send } from "./drop";

describeNeeding("changes of a table, through the synthesized stacks", missingForRehearsal(), () => {
  const contract = (id: string, more = "") =>
    dropped("replace", `schema: z.object({ id: ${id}, v: z.string() }), ${more}`);
  const source = 'source: { kind: "monthly", url: "https://example.invalid/{year}-{month}.csv", firstYear: 2020 }';
  const lakegate = Lakegate.withContracts({
    t: contract("z.int32()", 'publish: ["curated", "delivered"]'),
    m: `${source}, schema: z.object({ id: z.int32() })`,
  });
  const [cloud, feed] = [new Cloud(lakegate), new Feed(lakegate)];
  beforeAll(async () => {
    await cloud.start();
    cloud.gateway.standIns.push(athena(cloud));
  });
  afterAll(() => cloud.stop());
  afterEach(() => expect(cloud.gateway.denied.splice(0)).toEqual([]));

  async function holds(rows: string): Promise<void> {
    expect(await feed.rows()).toBe(rows);
    await lakegate.json("verify", "t");
  }
  async function deploy(text: string): Promise<void> {
    lakegate.setContract("t", text);
    await cloud.redeploy();
  }

  test("widening, rollback, rebuild, upsert and drop", async () => {
    await send(cloud, await put(cloud, "landing/t/a.csv", "id,v\n01,a\n02,a\n"));
    await deploy(contract("z.int()", 'publish: ["curated", "delivered"]'));
    const event = await put(cloud, "landing/t/a.csv", "id,v\n3000000000,wrong\n");
    const [wrong] = await send(cloud, event);
    await holds("3000000000,wrong");
    await lakegate.json("rollback", wrong.runId);
    await send(cloud, event);
    await holds("1,a 2,a");

    // Nobody watches a producer's file, so the rebuild loads it.
    await deploy(contract("z.string()", `key: ["id"], deleteWhen: "v = 'gone'"`));
    expect(await send(cloud, await put(cloud, "landing/t/b.csv", "id,v\n01,gone\nx,b\n"))).toMatchObject([
      { reason: "LOAD_FAILURE" },
    ]);
    const [, waited] = await lakegate.json("rebuild", "t");
    await holds("02,a x,b");
    await lakegate.json("rollback", waited.runId);
    await holds("01,a 02,a");
    expect(await lakegate.json("history", "t")).toHaveLength(3);

    await lakegate.json("drop", "t", "--yes");
    expect(await cloud.redshift.sql("SELECT 1 FROM pg_tables WHERE schemaname = 'public'")).toEqual([]);
    expect(await lakegate.json("verify", "t")).toEqual([]);
  });

  test("a backfill", async () => {
    const folder = cloud.folder();
    for (const month of [1, 2]) writeFileSync(join(folder, `2024-0${month}.csv`), `id\n${month}\n`);
    await lakegate.json("run", "m", "--from", "2024-01", "--to", "2024-02", "--source", folder);
    expect(await lakegate.json("verify", "m")).toMatchObject([{ rows: 1 }, { rows: 1 }]);
  });
});
