import { tmpdir } from "node:os";
import { operationOf } from "@lakegate/functions/operations/list";
import { withDuckDB } from "@lakegate/lake/duckdb";
import { rejectPages } from "@lakegate/lake/ledger/rejects";
import { deliveryName, type Reject } from "@lakegate/lake/ledger/run-record";
import { firstRunOf, readRun } from "@lakegate/lake/ledger/runs";
import { parquetFiles } from "@lakegate/lake/ledger/tasks";
import { keys, type Lake } from "@lakegate/lake/stores/zones";

/** Gives a run's rejects to `use` a page at a time, in the order of the file. */
export async function readRejects(
  lake: Lake,
  runId: string,
  limit: number | undefined,
  use: (page: Reject[]) => Promise<unknown> | undefined,
): Promise<void> {
  const run = await readRun(lake, runId);
  const others = await operationOf(run).rejectedIn?.(run, lake);
  let left = limit;
  await withDuckDB(tmpdir(), async (connection, folder) => {
    for (const id of others ?? [runId]) {
      const files = parquetFiles(await lake.results.list(keys.results.rejects(id)));
      const paths = await Promise.all(files.map(({ key }) => lake.results.fetch(key, folder)));
      // Those of several runs each name their file, as a stream's do.
      const named = others &&
        paths.length > 0 && { _file: deliveryName((await firstRunOf(lake, await readRun(lake, id))).request) };
      for await (const page of rejectPages(connection, paths, left)) {
        await use(named ? page.map((reject) => ({ ...reject, original: { ...named, ...reject.original } })) : page);
        if (left !== undefined) left -= page.length;
      }
      if (left === 0) return;
    }
  });
}
