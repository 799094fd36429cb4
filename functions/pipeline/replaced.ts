// A run that takes rows away says how many and whose, and warns where that may not be what its sender meant.
import type { Plan } from "@lakegate/contracts/plan";
import type { Publication } from "@lakegate/lake/batches";
import { deliveryName, type Origin, type RunRecord } from "@lakegate/lake/run-record";
import { findRun } from "@lakegate/lake/runs";
import type { Lake } from "@lakegate/lake/zones";

const originOf = (run: RunRecord | undefined): Origin =>
  (run?.request.delivery.kind === "dropped" && run.request.delivery.origin) || {};

function doubt(run: RunRecord, earlier: RunRecord | undefined, { source }: Plan): string | undefined {
  if (source.kind !== "dropped") return undefined;
  const [name, { folder, after }, before] = [deliveryName(run.request), originOf(run), originOf(earlier).folder];
  if (source.onNewBytes === "snapshot") {
    return (
      after &&
      `Each file is the whole table, so ${name} replaced ${after}, from the same command. To keep both, set source.onNewBytes to "replace".`
    );
  }
  if (folder === undefined || before === undefined || folder === before) return undefined;
  return `${name} came from ${folder}, and replaced the ${name} from ${before}. To keep both, ingest a folder above the two, or give each a key with --as.`;
}

export async function noteReplaced(
  run: RunRecord,
  plan: Plan,
  replaces: Publication["replaces"],
  lake: Lake,
): Promise<void> {
  if (!replaces) return;
  const earlier = await findRun(lake, replaces.runId);
  const sameBytes = replaces.sha256 === run.file?.sha256;
  run.rows.replaced = replaces.rows;
  run.replaces = { runId: replaces.runId, delivery: earlier ? deliveryName(earlier.request) : run.batchId, sameBytes };
  const warning = sameBytes ? undefined : doubt(run, earlier, plan);
  if (warning && !run.warnings.includes(warning)) run.warnings.push(warning);
}
