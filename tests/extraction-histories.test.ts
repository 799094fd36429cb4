// Seeded histories of a source and its profile. LAKEGATE_HISTORIES asks for more of them.
import fc from "fast-check";
import { type Engine, keyed, missingForExtraction, profile, useDatabases } from "./support/databases";
import { sorted } from "./support/lakehouse-model";
import { describeNeeding } from "./support/needs";

const SEEDS = Array.from({ length: Number(process.env.LAKEGATE_HISTORIES ?? 2) }, (_, at) => at + 1);
const ROUNDS = 5;
const LOOKBACK = 60;
const CAUSE = /committed later than the lookback|rows were deleted|without their at|reaches the checkpoint/;

describeNeeding("random histories", missingForExtraction(), () => {
  const { lake, ask, connect, connectMariaDB } = useDatabases();

  test.each(SEEDS)(
    "history %d ends equal to its source, or with a warning that says why not",
    async (seed) => {
      const draws = fc.sample(fc.noBias(fc.nat(999_999)), { seed, numRuns: 500 });
      const random = (): number => draws.pop()! / 1e6;
      const below = (bound: number): number => Math.floor(random() * bound);
      const engine: Engine = seed % 2 ? "postgres" : "mariadb";
      const table = `history_${seed}`;
      const slow = engine === "postgres" ? await connect() : await connectMariaDB();
      const slowly = (sql: string) => (slow as { query(sql: string): Promise<unknown> }).query(sql);
      if (engine === "mariadb") await slowly("USE sales");
      await ask(
        engine,
        `CREATE TABLE ${table} (id int PRIMARY KEY, what text, email text, at ${engine === "postgres" ? "timestamp" : "datetime"})`,
      );

      let [minute, ids, writes] = [10_000, 0, 0];
      const at = (minutes: number) =>
        `'${new Date(Date.UTC(2024, 0, 1, 0, minutes)).toISOString().slice(0, 19).replace("T", " ")}'`;
      const insert = (id: number, time: string) =>
        `INSERT INTO ${table} VALUES (${id}, 'w${++writes}', 'e${id}', ${time})`;
      const update = (time: string) =>
        `UPDATE ${table} SET what = 'w${++writes}', at = ${time} WHERE id = ${1 + below(ids)}`;
      // Half of the histories have only what a lookback is meant to cover.
      const covered = seed % 4 < 2;
      const changes = [
        () => insert(++ids, at((minute += below(9)))),
        () => update(at((minute += below(9)))),
        () => update(at(minute - below(LOOKBACK / 2))),
        () => update("'2099-01-01'"),
        ...(covered
          ? []
          : [
              () => update(at(minute - 2 * LOOKBACK - below(500))),
              () => `DELETE FROM ${table} WHERE id = ${1 + below(ids)}`,
            ]),
      ];
      const shapes: [object, object[]][] = [
        [{}, []],
        [{ columns: ["id", "what", "at"] }, []],
        [{}, [{ hash: "email" }]],
        [{ "extract-type": "full-update" }, []],
        ...(covered ? [[{}, [{ filter: "id % 3 <> 0" }]] as [object, object[]]] : []),
      ];
      let shape = shapes[0]!;
      const current = () => {
        const jdbc = { "incremental-field": "at", lookback: `${LOOKBACK}m`, "soft-batch-limit": 12, ...shape[0] };
        return { ...profile(engine, table, jdbc, table, keyed, shape[1]), file: "history.yaml" };
      };
      async function extract(more: object = {}) {
        const answer = await lake.attempt(current(), more);
        if (!answer.verdict) return answer;
        expect(answer.verdict.message).toMatch(/--reload/);
        return lake.run(current(), { ...more, mode: "reload" });
      }

      try {
        while (ids < 14) await ask(engine, insert(++ids, at((minute += 20))));
        for (let round = 1; round <= ROUNDS; round++) {
          await slowly("BEGIN");
          await slowly(insert(-round, at(minute - (covered || random() < 0.6 ? 0 : 3 * LOOKBACK))));
          for (let change = 0; change < 4; change++) await ask(engine, changes[below(changes.length)]!());
          if (random() < 0.35) shape = shapes[below(shapes.length)]!;
          await extract(random() < 0.4 ? { diesAt: 1 + below(4) } : {});
          await slowly("COMMIT");
        }
      } finally {
        await slow.end();
      }

      const { result, rows } = await extract();
      const { missing, extra, changed } = await lake.check(current());
      const filter = shape[1].some((step) => "filter" in step) ? "WHERE id % 3 <> 0" : "";
      const source = await ask(engine, `SELECT concat(id) AS id, what FROM ${table} ${filter}`);
      const equal =
        JSON.stringify(sorted(rows.map(({ id, what }) => ({ id, what })))) === JSON.stringify(sorted(source));
      expect({
        clean: missing + extra + changed === 0,
        warned: CAUSE.test(result.warnings.join()),
        equal: equal || !covered,
      }).toEqual({ clean: equal, warned: !equal, equal: true });
    },
    300_000,
  );
});
