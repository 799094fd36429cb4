// A batch's versions, and where a rollback stands among its runs.
import { type BatchState, type Publication, versionOf } from "./batch-state";

export interface Version extends Publication {
  state: "current" | "replaced" | "superseded" | "rolled back" | "dropped";
  /** The run whose id its rows carry now, or the one that took them away. */
  by?: string;
}

const ownOrder = (order: string): string => order.replace(/^.*\+/, "");
export const deliveryOrderIn = (order: string): string => ownOrder(order).replace(/ .*/, "");
export const runIdIn = (order: string): string => order.replace(/.* /, "");

/** Just above an order, and below any delivery that is newer, even one that is under way. */
export const floorAbove = (order: string, startedAt: string): string => `${order.replace(/[ +].*/, "")}+${startedAt}`;

/** Where a delivery sorts, unless that is by its own order. */
export function placeAbove(floor: string | undefined, deliveryOrder: string): string | undefined {
  return floor !== undefined && deliveryOrder <= floor ? `${floor}+${deliveryOrder}` : undefined;
}

/** From all of a batch's states. Oldest first. */
export function versionsIn(states: BatchState[]): Version[] {
  const found = new Map<string, Version>();
  const droppedBy = new Map<string, string>();
  for (const [at, { published, passedOver, dropped }] of states.entries()) {
    const before = states[at - 1];
    // The replay of a version that has been replaced adds none.
    const isKnown = ({ runId, sha256, datasetOrder }: Publication): boolean =>
      found.has(runId) ||
      [...found.values()].some((one) => one.sha256 === sha256 && datasetOrder && one.datasetOrder === datasetOrder);
    if (passedOver && passedOver.runId !== before?.passedOver?.runId && !isKnown(passedOver))
      found.set(passedOver.runId, { ...passedOver, state: "superseded" });
    const first = published && (found.get(versionOf(published)) ?? published);
    if (first) found.set(first.runId, { ...first, state: "replaced" });
    if (dropped?.by === before?.dropped?.by) continue;
    for (const runId of found.keys()) {
      if (dropped && !droppedBy.has(runId)) droppedBy.set(runId, dropped.by);
      if (!dropped && droppedBy.get(runId) === before?.dropped?.by) droppedBy.delete(runId);
    }
  }
  const { published: current, takenBack = [] } = states.at(-1) ?? {};
  const versions = [...found.values()].map((version): Version => {
    const { runId } = version;
    if (current && versionOf(current) === runId)
      return { ...version, rows: current.rows, state: "current", by: current.of && current.runId };
    const taken = takenBack.find((one) => one.runId === runId);
    if (taken) return { ...version, state: "rolled back", by: taken.by };
    return droppedBy.has(runId) ? { ...version, state: "dropped", by: droppedBy.get(runId) } : version;
  });
  return versions.sort((a, b) => (ownOrder(a.order) < ownOrder(b.order) ? -1 : 1));
}

/** Whether a table may hold rows of this delivery, or of a later one, that the ledger does not name. */
export const mayHaveLoaded = ({ gated, settled }: BatchState, { deliveryOrder }: Taken): boolean =>
  gated > settled && deliveryOrderIn(gated) >= deliveryOrder;

type Taken = { runId: string; deliveryOrder: string };

/** What a rollback of the run loads again: the version before its own, or the current one in place of what it left. */
export function reloadedBy(taken: Taken, states: BatchState[]): Publication | undefined {
  const last = states.at(-1);
  if (!last?.published) return undefined;
  if ([last.published.runId, last.published.of].includes(taken.runId))
    return versionsIn(states).findLast(({ state }) => state === "replaced" || state === "superseded");
  return mayHaveLoaded(last, taken) ? last.published : undefined;
}
