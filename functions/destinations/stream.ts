// A table of many small files. One job writes it, from a log of intakes, so a removal is an intake too, in its turn.
import { erasedIn, hashingIn } from "@lakegate/contracts/erasures";
import { isStream } from "@lakegate/contracts/stream";
import { landingParts } from "@lakegate/lake/ledger/landing";
import { type Removal, STREAM_FORMAT, StreamLog } from "@lakegate/lake/ledger/streams";
import { keys } from "@lakegate/lake/stores/zones";
import { joinStream } from "../stream/single-file";
import { checkCounts } from "./checks";
import type { Destination, Writing } from "./destination";

async function ask(
  { run, plan: { contractHash }, platform: { lake } }: Writing,
  remove: Removal["remove"],
): Promise<void> {
  const { runId, dataset, startedAt } = run;
  const log = await StreamLog.open(lake, dataset);
  const work = { remove, outcome: lake.results.uri(keys.results.outcome("stream", runId)) };
  const nothing = { seen: [], contents: [], rows: 0, warnings: [], drift: [], startedAt, endedAt: startedAt };
  while (!(await log.has(runId)))
    await log.append({ formatVersion: STREAM_FORMAT, runId, contractHash, ...nothing, work });
}

export const stream: Destination = {
  name: "stream",
  isOf: isStream,
  tables: ({ dataset }) => [dataset],
  isAlone: true,
  whyNoRebuild: "is a stream, whose files cannot be swapped in one step. Drop it, and send its files again",
  writer: {
    job: "stream",
    needs: "spark",
    // A batch is named for the run that took it in, and has no other version.
    replaceBatch: (writing) => ask(writing, { runId: writing.run.batchId }),
    remove: (writing) => ask(writing, "all"),
    async erase(writing, erasures) {
      const columns = [writing.plan, ...writing.plans].flatMap((plan) => plan.columns);
      return !writing.removed && ask(writing, { erase: erasedIn(erasures, columns, hashingIn("spark")) });
    },
  },
  intake: {
    take: joinStream,
    hasRun: async ({ dataset, runId }, lake) => (await StreamLog.open(lake, dataset)).has(runId),
    isBehind: async (dataset, lake) => (await StreamLog.open(lake, dataset)).pending.length > 0,
    async filesSeen(dataset, lake) {
      const { seen } = await StreamLog.open(lake, dataset);
      const names = new Set([...seen].map((id) => id.slice(id.indexOf(" ") + 1)));
      return ({ key, versionId }) => seen.has(`${versionId} ${key}`) || names.has(landingParts(key).name);
    },
  },
  verify: (plan, batches, reader) => checkCounts(plan, batches, reader, plan.dataset),
  resources: ({ dataset }) => ({
    crawled: keys.curated.stream(dataset),
    queries: [
      {
        name: "newest",
        description: "The rows that the stream took last.",
        sql: `SELECT * FROM "${dataset}" ORDER BY "_run_id" DESC LIMIT 100`,
      },
    ],
  }),
};
