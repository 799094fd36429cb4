// Seeded histories of deliveries, rollbacks and rebuilds, with kills and two at once, against a plain recomputation.
import fc from "fast-check";
import type { Ending } from "./support/command";
import { killAt } from "./support/killing";
import { textFile } from "./support/orders";
import { dropped, Feed } from "./support/tables";

const HISTORIES = Number(process.env.LAKEGATE_HISTORIES ?? 1);
const STEPS = 16;
type Row = [id: number, v: string];
interface Sent {
  name: string;
  rows: Row[];
  runId: string;
}

/** From the deliveries that survive, oldest first. */
function recomputed(surviving: Sent[], keyed: boolean): string {
  const current = surviving.filter((one) => surviving.findLast(({ name }) => name === one.name) === one);
  const all = current.flatMap(({ rows }) => rows);
  const rows = keyed ? [...new Map(all)].filter(([, v]) => !v.startsWith("x")) : all;
  return rows.map(String).sort().join(" ");
}

const contract = (keyed: boolean) =>
  dropped(
    "replace",
    `schema: z.object({ id: z.int32(), v: z.string() })${keyed ? `, key: ["id"], deleteWhen: "v LIKE 'x%'"` : ""}`,
  );

test.each(Array.from({ length: 2 * HISTORIES }, (_, seed) => seed))(
  "history %i ends as its surviving deliveries do",
  async (seed) => {
    const draws = fc.sample(fc.noBias(fc.nat(9999)), { seed, numRuns: 1000 });
    const draw = (below: number) => draws.pop()! % below;
    let keyed = seed % 2 === 0;
    const feed = Feed.of(contract(keyed));
    const { lakegate } = feed;
    let surviving: Sent[] = [];

    /** Perhaps kills the command first. */
    async function persist(...args: string[]): Promise<Ending> {
      if (draw(3) === 0) await killAt(lakegate, draw(2) ? { after: "Gate" } : { atMs: 300 + draw(900) }, args);
      return lakegate.call(...args);
    }
    async function deliver(step: number, name = `${"abc"[draw(3)]}.csv`): Promise<void> {
      const rows = Array.from({ length: 1 + draw(4) }, (_, at): Row => [
        draw(6),
        `${draw(5) ? "v" : "x"}${step}-${at}`,
      ]);
      const { status } = await persist("ingest", "t", textFile(name, `id,v\n${rows.join("\n")}\n`));
      expect(status).toBe(0);
      const { runId } = (await lakegate.json("history", "t")).find((one) => one.current && one.batchId === name);
      surviving.push({ name, rows, runId });
    }
    async function rollBack(name = surviving[draw(surviving.length)]!.name): Promise<void> {
      const [newest] = surviving.filter((one) => one.name === name).slice(-1);
      const { status, stderr } = await persist("rollback", newest!.runId);
      expect(status === 0 || stderr.includes("took it back") ? "" : stderr).toBe("");
      surviving = surviving.filter((one) => one !== newest);
    }
    const rebuild = async () => expect(await persist("rebuild", "t")).toMatchObject({ status: 0 });

    for (let step = 0; step < STEPS; step++) {
      const move = surviving.length === 0 ? 0 : draw(8);
      if (move < 3) await deliver(step);
      else if (move < 5) await rollBack();
      else if (move === 5) {
        lakegate.setContract("t", contract((keyed = !keyed)));
        await rebuild();
      } else if (move === 6) await Promise.all([rebuild(), deliver(step)]);
      else await Promise.all([rollBack(surviving[0]!.name), deliver(step, `${step}.csv`)]);
      const wanted = recomputed(surviving, keyed);
      expect({ step, move, table: await feed.rows(), catalog: await feed.catalog() }).toEqual({
        step,
        move,
        table: wanted,
        catalog: wanted,
      });
    }
    await lakegate.json("verify");
  },
);
