import { readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { missingJava } from "@lakegate/targets/local/spark";
import { describeNeeding } from "./support/needs";
import { textFile } from "./support/orders";
import { dropped, Feed } from "./support/tables";

describeNeeding("changes of tables that Spark writes", missingJava(), () => {
  test("a lakehouse is rolled back, rebuilt and dropped", async () => {
    const contract = (id: string) =>
      dropped(
        "append",
        `schema: z.object({ id: ${id}, v: z.string() }),
      lakehouse: { silver: { key: ["id"] }, gold: { groupBy: ["v"], measures: { id: { count: "id" } } } }`,
      );
    const feed = Feed.of(contract("z.int32()"));
    const { lakegate } = feed;
    const files = [
      textFile("a.csv", "id,v\n01,a\n02,a\n"),
      textFile("b.csv", "id,v\n02,b\n03,b\n"),
      textFile("c.csv", "id,v\n01,c\n"),
    ];
    const [, second] = await lakegate.json("ingest", "t", ...files);
    lakegate.setContract("t", contract("z.string()"));
    expect(await feed.send("d.csv", "x,d")).toMatchObject({ exit: 1, message: expect.stringContaining("rebuild t") });
    await lakegate.json("rebuild", "t");
    expect(await feed.rows("t_silver")).toBe("01,c 02,b 03,b");
    await lakegate.json("rollback", second.runId);
    expect([await feed.rows("t_silver"), await feed.rows("t_gold")]).toEqual(["01,c 02,a", "1,a 1,c"]);
    await lakegate.json("verify");
    await lakegate.json("drop", "t", "--yes");
    expect(await lakegate.call("query", "FROM t_gold")).toMatchObject({ status: 2 });
    const left = readdirSync(join(lakegate.home, "curated"), { recursive: true, encoding: "utf8" });
    expect(left.filter((name) => name.endsWith(".parquet"))).toEqual([]);
  });

  test("a lakehouse takes any partition value, and a run that fails there leaves nothing and blocks nothing", async () => {
    const feed = Feed.of(
      dropped(
        "append",
        `schema: z.object({ id: z.int32(), v: z.string() }),
      lakehouse: { silver: { key: ["id"], partitionBy: [{ column: "v" }] }, gold: { groupBy: ["v"], measures: { id: { count: "id" } } } }`,
      ),
    );
    const { lakegate } = feed;
    const long = "東京都".repeat(40);
    expect(await feed.send("a.csv", `1,${long}`)).toMatchObject({ exit: 0 });

    const curated = join(lakegate.home, "curated");
    const data = join(
      curated,
      readdirSync(curated, { recursive: true, encoding: "utf8" }).find((name) => name.endsWith("t_silver/data"))!,
    );
    renameSync(data, `${data}.aside`);
    writeFileSync(data, "in the way");
    const failed = await feed.send("b.csv", "2,b");
    rmSync(data);
    renameSync(`${data}.aside`, data);
    expect([failed.exit, await feed.rows("t_bronze")]).toEqual([1, `1,${long}`]);

    await feed.send("c.csv", "3,c");
    await lakegate.json("rollback", failed.runId);
    expect(await feed.rows("t_silver")).toBe(`1,${long} 3,c`);
    await lakegate.json("verify");
    await lakegate.json("health");
  });

  test("in a Lambda, a file with more rejects than it can hold goes to Spark, and is quarantined", async () => {
    const feed = Feed.of(
      dropped("replace", "schema: z.object({ id: z.int32(), v: z.int32() })"),
      "{ duckdbMaxBytes: 200_000 }",
    );
    feed.lakegate.env.AWS_LAMBDA_FUNCTION_MEMORY_SIZE = "3008";
    const rows = Array.from({ length: 5000 }, (_, n) => `${n},x${n}`).join(" ");
    expect(await feed.send("a.csv", rows)).toMatchObject({
      exit: 3,
      engine: "spark",
      outgrewDuckDB: true,
      rows: { rejected: 5000 },
    });
  });

  test("a stream gives back one run's rows, takes its file again, and is dropped before it becomes another table", async () => {
    const input = 'publish: ["stream"], input: { decimalMark: ".", dateOrder: "day-first" }';
    const feed = Feed.of(dropped("append", `schema: z.object({ id: z.int32(), v: z.string() }), ${input}`));
    const { lakegate } = feed;
    const first = await feed.send("a.csv", "1,a 2,a");
    await feed.send("b.csv", "3,b");
    expect(await lakegate.record("rollback", first.runId)).toMatchObject({ exit: 0, rows: { replaced: 2 } });
    await feed.holds("3,b");
    await feed.send("a.csv", "1,a 2,a");
    await feed.holds("1,a 2,a 3,b");
    expect(await lakegate.call("rebuild", "t")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("is a stream"),
    });
    lakegate.setContract("t", dropped("append", "schema: z.object({ id: z.int32(), v: z.string() })"));
    expect((await feed.send("c.csv", "4,c")).message).toContain("cannot change to or from one");
    await lakegate.json("drop", "t", "--yes");
    expect(await lakegate.json("verify")).toEqual([]);
    await feed.send("c.csv", "4,c");
    await feed.holds("4,c");
  });
});
