import { Lakegate } from "./support/command";
import { yellowMonth } from "./support/trips";

test("six forced runs of one month at once all succeed, and leave one copy", async () => {
  const lakegate = new Lakegate();
  const { path, good } = await yellowMonth("2024-09");
  const runs = await Promise.all(
    Array.from({ length: 6 }, () => lakegate.month("yellow_trips", "2024-09", path, "--force")),
  );
  expect(runs.map(({ exit, message }) => exit && message)).toEqual([0, 0, 0, 0, 0, 0]);
  expect(await lakegate.json("verify")).toMatchObject([{ rows: good, ok: true }]);
});

test("different months load at once, and a reader meanwhile sees each whole or not at all", async () => {
  const lakegate = new Lakegate();
  const names = ["2024-06", "2024-07", "2024-08", "2024-09"];
  const months = await Promise.all(names.map((name, seed) => yellowMonth(name, { seed, rows: 50_000 })));
  const load = (at: number) => lakegate.month("yellow_trips", names[at]!, months[at]!.path, "--force");
  await load(0);
  let loading = true;
  const loads = Promise.all([0, 1, 2, 3].map(load)).finally(() => (loading = false));
  const whole = months.map(({ good }, at) => ({ month: names[at], n: good }));
  const read = () => lakegate.query("SELECT _batch_id AS month, count(*) AS n FROM yellow_trips GROUP BY 1 ORDER BY 1");
  do {
    const seen = await read();
    expect(seen[0]).toEqual(whole[0]);
    expect(whole).toEqual(expect.arrayContaining(seen));
  } while (loading);
  expect((await loads).map(({ status }) => status)).toEqual(Array(4).fill("published"));
  expect(await read()).toEqual(whole);
});
