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
}
