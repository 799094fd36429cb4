import { missingJava } from "@lakegate/targets/local/spark";
import { jsonLines, Lakegate } from "./support/command";
import { describeNeeding } from "./support/needs";
import { textFile } from "./support/orders";

const rides = (name: string, ...rows: string[]) =>
  textFile(
    name,
    ["ride_id,date,driver_number,speed,distance_travelled,fare_amount,route_taken", ...rows, ""].join("\n"),
  );

describeNeeding("rides, through the command", missingJava(), () => {
  test("two deliveries end in three tables that query reads, now and as they were", async () => {
    const lakegate = new Lakegate();
    const first = rides(
      "a.csv",
      "r1,2024-09-01,1,40,5,10,A",
      "r2,2024-09-02,2,50,6,20,B",
      "r1,2024-09-01,1,60,5,12,A",
      "bad,2024-09-01,1,-1,5,12,A",
    );
    // r2 moves to another driver and another month, and r0 is late.
    const second = rides("b.csv", "r2,2024-10-01,1,20,1,8,B", "r0,2023-01-01,3,10,2,3,");
    const { status, stdout, stderr } = await lakegate.call("ingest", "rides", first, second, first, "--json");
    expect({ status, stderr, runs: jsonLines(stdout) }).toMatchObject({
      status: 0,
      runs: [{ rows: { published: 3, rejected: 1 } }, { rows: { published: 2 } }, { reason: "DUPLICATE" }],
    });
    expect(await lakegate.json("verify", "rides")).toMatchObject([
      { rows: 3, ok: true },
      { rows: 2, ok: true },
    ]);
    expect(await lakegate.query("SELECT ride_id, date, max_speed FROM rides_silver ORDER BY 1")).toEqual([
      { ride_id: "r0", date: "2023-01-01", max_speed: 10 },
      { ride_id: "r1", date: "2024-09-01", max_speed: 60 },
      { ride_id: "r2", date: "2024-10-01", max_speed: 20 },
    ]);
    expect(
      await lakegate.query(
        "SELECT driver_number, avg_speed, total_distance, avg_fare, total_fare FROM rides_gold ORDER BY 1",
      ),
    ).toEqual([
      { driver_number: 1, avg_speed: 40, total_distance: 6, avg_fare: 10, total_fare: 20 },
      { driver_number: 3, avg_speed: 10, total_distance: 2, avg_fare: 3, total_fare: 3 },
    ]);

    const [then] = await lakegate.query(
      `SELECT snapshot_id::VARCHAR AS id, committed_at FROM "rides_silver$snapshots" ORDER BY committed_at`,
    );
    for (const asOf of [`VERSION AS OF ${then.id}`, `TIMESTAMP AS OF TIMESTAMP '${then.committed_at}'`]) {
      expect(await lakegate.query(`SELECT driver_number FROM rides_silver FOR ${asOf} WHERE ride_id = 'r2'`)).toEqual([
        { driver_number: 2 },
      ]);
    }
    expect(await lakegate.call("query", "FROM rides_silver FOR VERSION AS OF 1")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("no such snapshot"),
    });

    // The first file's bytes, forced under a new name, are the latest word on r2.
    await lakegate.json("ingest", "rides", first, "--as", "c.csv", "--force");
    expect(await lakegate.query("SELECT total_fare FROM rides_gold WHERE driver_number = 2")).toEqual([
      { total_fare: 20 },
    ]);
    expect(await lakegate.query("SELECT max_speed FROM rides_silver WHERE ride_id = 'r2'")).toEqual([
      { max_speed: 50 },
    ]);
    expect(await lakegate.query("SELECT count(*) AS n FROM rides_bronze")).toEqual([{ n: 5 }]);
  });
});
