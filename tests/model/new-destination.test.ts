// A new kind of table is one module and one line in a list, and no step may ask which kind it has.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { drop, rebuild } from "@lakegate/client/changes/rebuild";
import { rollback } from "@lakegate/client/changes/rollback";
import { erase } from "@lakegate/client/erasure/erase";
import { ingest } from "@lakegate/client/ingest";
import { loadPlan } from "@lakegate/client/project/project";
import { Session } from "@lakegate/client/session";
import { verify } from "@lakegate/client/verify";
import { checkCounts } from "@lakegate/functions/destinations/checks";
import type { Destination } from "@lakegate/functions/destinations/destination";
import { catalogTablesOf, DESTINATIONS } from "@lakegate/functions/destinations/list";
import { warehouseWriter } from "@lakegate/functions/load/writer";
import { readTable } from "@lakegate/lake/ledger/tables";
import { allRows } from "@lakegate/targets/target";
import { ROOT, scratch } from "../support/files";
import { textFile } from "../support/orders";
import { interruptibly } from "./mortal";
import { writeContract } from "./project";

/** A warehouse table under another name, for a contract that has no curated one. */
const renamed = (writing: any) => ({ ...writing, plan: { ...writing.plan, dataset: "copy" } });
const copy: Destination = {
  name: "copy",
  isOf: ({ columns }) => columns.some(({ name }) => name === "copied"),
  tables: () => ["copy"],
  writer: {
    job: "load",
    replaceBatch: (writing, rows) => warehouseWriter.replaceBatch(renamed(writing), rows),
    replaceAll: (writing, swap) => warehouseWriter.replaceAll!(renamed(writing), swap),
    remove: (writing, known) => warehouseWriter.remove(renamed(writing), known),
    erase: (writing, erasures) => warehouseWriter.erase(renamed(writing), erasures),
  },
  verify: (plan, batches, reader) => checkCounts(plan, batches, reader, "copy"),
  resources: ({ table }) => ({ tables: [{ id: "copy", name: "copy", columns: table.columns }] }),
};
DESTINATIONS.push(copy);

test("every command reaches a destination that was only added to the list", async () => {
  const root = scratch();
  writeFileSync(join(root, "lakegate.config.ts"), "export default {};");
  const contract = (more: string) =>
    `source: { kind: "dropped", onNewBytes: "replace" }, publish: ["delivered"], schema: z.object({ id: z.string(), ${more} })`;
  writeContract(root, "t", contract("copied: z.string().optional()"));
  const session = await Session.open({ root, home: join(root, "home"), interruptibly });
  const target = await session.target();
  const send = async (name: string, ...ids: string[]) =>
    (await ingest(session, "t", [textFile(name, ["id", ...ids, ""].join("\n"))], {}))[0]!;
  async function holds(...ids: string[]): Promise<void> {
    expect((await target.query("SELECT id FROM copy ORDER BY 1", allRows)).flat()).toEqual(ids);
    expect((await verify(session, "t")).map(({ table, ok }) => `${table} ${ok}`)).toEqual([
      "t_delivered true",
      "copy true",
    ]);
  }

  await send("a.csv", "ann", "bob");
  const { runId } = await send("a.csv", "cy");
  await holds("cy");
  await rollback(session, runId, {});
  await holds("ann", "bob");
  await rebuild(session, "t", {});
  await holds("ann", "bob");
  expect(catalogTablesOf(await loadPlan(session.project, "t")).map(({ id }) => id)).toContain("copy");

  writeContract(root, "t", contract(""));
  await erase(session, "t", { where: "id=ann", yes: true });
  await holds("bob");
  await drop(session, "t", { yes: true });
  expect(await target.tables()).not.toContain("copy");
  expect((await readTable(target.lake, "t")).destinations).toMatchObject({ copy: { removed: true } });
});

test("the linter stops a step that asks which kind it has", () => {
  const source = `import { keyed } from "../destinations/keyed";
    export const asks = (plan: any, run: any) => [keyed, plan.lakehouse, plan.publish.includes("x"), run.delivery.kind === "drop"];`;
  const args = ["--stdin", "--stdin-filename", "functions/pipeline/gate.ts", "--format", "json"];
  const { stdout } = spawnSync(join(ROOT, "node_modules/.bin/eslint"), args, {
    cwd: ROOT,
    input: source,
    encoding: "utf8",
  });
  const found = JSON.parse(stdout)[0].messages.filter(({ ruleId }: any) => ruleId === "no-restricted-syntax");
  expect(found).toHaveLength(4);
});
