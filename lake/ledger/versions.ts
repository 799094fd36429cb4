// A batch's versions, and where a rollback stands among its runs.
// An order is "<place> <start> <run id>". A place is a delivery's order, or after a rollback "<floor>+<that order>".
import type { BatchState, Publication } from "./batches";

export interface Version extends Publication {
  state: "current" | "replaced" | "superseded" | "rolled back" | "dropped";
  /** The run whose id its rows carry now, or the one that took them away. */
  by?: string;
}

const ownOrder = (order: string): string => order.replace(/^.*\+/, "");
export const deliveryOrderIn = (order: string): string => ownOrder(order).replace(/ .*/, "");
export const runIdIn = (order: string): string => order.replace(/.* /, "");

/** The run that first delivered what is published. */
export const versionOf = ({ of, runId }: Publication): string => of ?? runId;

/** Just above all that the batch has seen, and below any delivery that is newer, even one that is under way. */
export const floorAbove = ({ settled }: BatchState, startedAt: string): string =>
  `${settled.replace(/[ +].*/, "")}+${startedAt}`;

/** Where a delivery sorts, unless that is by its own order. */
export function placeAbove(floor: string | undefined, deliveryOrder: string): string | undefined {
  return floor !== undefined && deliveryOrder <= floor ? `${floor}+${deliveryOrder}` : undefined;
}

/** From all of a batch's states. Oldest first. */
export function versionsIn(states: BatchState[]): Version[] {
  const { published: current, takenBack = [], dropped } = states.at(-1) ?? {};
  const found = new Map<string, Version>();
  for (const { published, passedOver } of states) {
    if (passedOver && !found.has(passedOver.runId)) found.set(passedOver.runId, { ...passedOver, state: "superseded" });
    const first = published && (found.get(versionOf(published)) ?? published);
    if (first) found.set(first.runId, { ...first, state: "replaced" });
  }
  const versions = [...found.values()].map((version): Version => {
    const { runId, publishedAt } = version;
    if (current && versionOf(current) === runId)
      return { ...version, rows: current.rows, state: "current", by: current.of && current.runId };
    const taken = takenBack.find((one) => one.runId === runId);
    if (taken) return { ...version, state: "rolled back", by: taken.by };
    return dropped && publishedAt <= dropped.at ? { ...version, state: "dropped", by: dropped.by } : version;
  });
  return versions.sort((a, b) => (ownOrder(a.order) < ownOrder(b.order) ? -1 : 1));
}

/** What the batch returns to when its current version is taken back. */
export const versionBefore = (versions: Version[]): Version | undefined =>
  versions.findLast(({ state }) => state === "replaced" || state === "superseded");

/** What a rebuild loads again for a batch. `undoes` names a drop whose batches are to come back. */
export function heldBy({ published, dropped }: BatchState, undoes?: string): Publication | undefined {
  return published ?? (dropped && dropped.by === undoes ? dropped.held : undefined);
}

export function isStaged(state: BatchState, contractHash: string, undoes?: string): boolean {
  return state.staged?.contractHash === contractHash && state.staged.from === heldBy(state, undoes)?.runId;
}
