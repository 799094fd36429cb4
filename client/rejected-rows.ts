import { tmpdir } from "node:os";
import { readEach } from "@lakegate/lake/stores/documents";
import { withDuckDB } from "@lakegate/lake/duckdb";
import { rejectPages } from "@lakegate/lake/ledger/rejects";
import type { Reject } from "@lakegate/lake/ledger/run-record";
import { findSwap } from "@lakegate/lake/ledger/tables";
import { parquetFiles } from "@lakegate/lake/ledger/tasks";
import { keys, type Lake } from "@lakegate/lake/stores/zones";

/** Gives a run's rejects to `use` a page at a time, in the order of the file. */
export async function readRejects(
  lake: Lake,
  runId: string,
  limit: number | undefined,
  use: (page: Reject[]) => Promise<unknown> | undefined,
): Promise<void> {
  // A rebuild's are those of the runs that staged its batches.
  const staged = (await findSwap(lake, runId))?.batches.flatMap((batch) => batch.staged?.runId ?? []);
  const files = parquetFiles(
    (await readEach(staged ?? [runId], (id) => lake.results.list(keys.results.rejects(id)))).flat(),
  );
  if (files.length === 0) return;
  await withDuckDB(tmpdir(), async (connection, folder) => {
    const paths = await Promise.all(files.map(({ key }) => lake.results.fetch(key, folder)));
    for await (const page of rejectPages(connection, paths, limit)) await use(page);
  });
}
