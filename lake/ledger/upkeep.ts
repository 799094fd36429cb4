import type { Keep } from "@lakegate/contracts/keep";

export const UPKEEP_HANDLERS = ["upkeepOpen", "upkeepClose"] as const;
export type UpkeepHandlerName = (typeof UPKEEP_HANDLERS)[number];

/** The input of the upkeep workflow. */
export interface UpkeepRequest {
  /** Names its task, its outcome and its logs. The schedule gives none, and one is made. */
  runId?: string;
  /** Every lakehouse, if not given. */
  datasets?: string[];
  /** Every extracted table, if not given. */
  tables?: string[];
  keepSnapshotsDays: number;
  /** The settings' retention. With `only`, it is applied to that dataset alone. */
  retention?: { keep?: Keep; only?: string; dryRun?: boolean };
}

export interface Freed {
  dataset: string;
  zone: "raw" | "quarantine" | "rejects";
  files: number;
  bytes: number;
}

export interface FreedList {
  formatVersion: number;
  freed: Freed[];
  /** The datasets that were passed over, as a run was under way. */
  busy: string[];
}
