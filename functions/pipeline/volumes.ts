import type { Plan } from "@lakegate/contracts/plan";
import type { Volumes } from "@lakegate/contracts/volume";
import { bringsData, publishedDeliveries, type RunLine, runLines } from "@lakegate/lake/ledger/run-index";
import { passedRows, type RunRequest } from "@lakegate/lake/ledger/run-record";
import type { Lake } from "@lakegate/lake/stores/zones";

export const hasVolumeRule = ({ batchRules }: Plan): boolean => batchRules.some(({ kind }) => kind === "volume");

/** A replay sees the history as it was: not what other replays and rollbacks have made of it since. */
export async function volumesBefore(
  lake: Lake,
  dataset: string,
  { deliveredAt, replayId }: Pick<RunRequest, "deliveredAt" | "replayId">,
  save = false,
): Promise<Volumes> {
  const wasThere = (line: RunLine): boolean =>
    replayId === undefined || line.startedAt < deliveredAt || (bringsData(line) && !line.replay);
  const lines = (await runLines(lake, save)).filter((line) => line.dataset === dataset && wasThere(line));
  const earlier = publishedDeliveries(lines).filter((line) => line.deliveredAt < deliveredAt);
  return {
    deliveredAt,
    earlier: earlier.map((line) => ({ deliveredAt: line.deliveredAt, rows: passedRows(line.rows) })),
  };
}
