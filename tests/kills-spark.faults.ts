// Each of these kills costs up to two starts of Spark, so they are for `make faults`. The quick suite crashes the jobs in one
// session instead.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { missingJava } from "@lakegate/targets/local/spark";
import { Lakegate } from "./support/command";
import { describeNeeding } from "./support/needs";
import { textFile } from "./support/orders";
import { asking, HOURS, survive } from "./support/surviving";
import { dropped, Feed } from "./support/tables";

jest.setTimeout(HOURS);
const SCHEMA = "schema: z.object({ id: z.int32(), v: z.string() })";
const LAYERS = 'lakehouse: { silver: { key: ["id"] }, gold: { groupBy: ["v"], measures: { n: { count: "id" } } } }';
const STREAM = 'publish: ["stream"], input: { decimalMark: ".", dateOrder: "day-first" }';

describeNeeding("tables that Spark writes", missingJava(), () => {
  test("a lakehouse has each layer old or new", async () => {
    const lakegate = new Lakegate();
    const ride = (id: string, fare: number) => `${id},2024-09-01,1,1,1,${fare}\n`;
    const header = "ride_id,date,driver_number,speed,distance_travelled,fare_amount\n";
    const layers = (n: number) => [2 * (n + 1), n + 2, 2 * n + 1];
    await survive({
      kind: "lakehouse",
      lakegate,
      boundaries: ["Open", "Validate", "Transform", "Gate", "Lakehouse"],
      random: 7,
      round: async (n) => ({
        args: ["ingest", "rides", textFile(`${n}.csv`, header + ride(`new${n}`, 1) + ride("same", n))],
        before: layers(n - 1),
        after: layers(n),
      }),
      read: asking(
        lakegate,
        "SELECT count(*) FROM rides_bronze",
        "SELECT count(*) FROM rides_silver",
        "SELECT sum(total_fare) FROM rides_gold",
      ),
    });
  });

  test.each([
    ["lakehouse", LAYERS, ["t_bronze", "t_silver"]],
    ["stream", STREAM, ["t"]],
  ])("so has a %s, through rollbacks and erasures", async (kind, contract, tables) => {
    const feed = Feed.of(dropped("append", `${SCHEMA}, ${contract}`));
    await feed.send("a.csv", "0,a");
    await survive({
      kind: `rollback and erase, ${kind}`,
      lakegate: feed.lakegate,
      boundaries: [],
      random: 6,
      round: async (n) => {
        const { runId } = await feed.send(`${n}.csv`, `1,v${n}`);
        const args = n % 2 ? ["rollback", runId] : ["erase", "t", "--where", `v=v${n}`, "--yes"];
        return { args, before: tables.map(() => 2), after: tables.map(() => 1), alreadyDone: /took it back/ };
      },
      read: asking(feed.lakegate, ...tables.map((table) => `SELECT count(*) FROM ${table}`)),
    });
  });

  test("a lakehouse's rebuild", async () => {
    const feed = Feed.of(dropped("append", `${SCHEMA}, ${LAYERS}`));
    await feed.send("a.csv", "0,Aa");
    const cased = ["aa", "AA"];
    await survive({
      kind: "rebuild, lakehouse",
      lakegate: feed.lakegate,
      boundaries: [],
      random: 5,
      round: async (n) => {
        const schema = SCHEMA.replace("z.string()", n % 2 ? "z.string().toUpperCase()" : "z.string().toLowerCase()");
        feed.lakegate.setContract("t", dropped("append", `${schema}, ${LAYERS}`));
        return {
          args: ["rebuild", "t"],
          before: Array(3).fill(cased[(n + 1) % 2]),
          after: Array(3).fill(cased[n % 2]),
        };
      },
      read: asking(
        feed.lakegate,
        ...["bronze", "silver", "gold"].map((layer) => `SELECT string_agg(v) FROM t_${layer}`),
      ),
    });
  });

  test("an extraction's reload", async () => {
    const lakegate = Lakegate.withContracts({});
    const folder = join(lakegate.cwd, "rows");
    mkdirSync(folder);
    const profile = {
      extract: { files: { path: folder, format: "json", "extract-type": "incremental", "incremental-field": "id" } },
      load: { iceberg: { table: "lake.sales.rows" } },
    };
    writeFileSync(join(lakegate.cwd, "rows.yaml"), JSON.stringify(profile));
    await survive({
      kind: "extract --reload",
      lakegate,
      boundaries: [],
      random: 6,
      round: async (n) => {
        writeFileSync(join(folder, "a.json"), `{"id":1,"n":${n}}\n{"id":2,"n":${n}}\n`);
        return { args: ["extract", "rows.yaml", "--reload"], before: [2 * n - 2], after: [2 * n] };
      },
      read: asking(lakegate, "SELECT sum(n)::INTEGER FROM sales.rows"),
    });
  });
});
