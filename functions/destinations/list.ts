import type { Plan } from "@lakegate/contracts/plan";
import { delivered } from "./delivered";
import type { Destination, Intake, Resources } from "./destination";
import { keyed } from "./keyed";
import { lakehouse } from "./lakehouse";
import { stream } from "./stream";
import { warehouse } from "./warehouse";

/** In the order in which a run writes them. */
export const DESTINATIONS: Destination[] = [stream, warehouse, keyed, lakehouse, delivered];

export const destinationsOf = (plan: Plan): Destination[] => DESTINATIONS.filter((one) => one.isOf(plan));

export const intakeOf = (plan: Plan): Intake | undefined => destinationsOf(plan).find((one) => one.intake)?.intake;

export const resourcesOf = (plan: Plan): Resources[] => destinationsOf(plan).map((one) => one.resources(plan));

export const catalogTablesOf = (plan: Plan): NonNullable<Resources["tables"]> =>
  resourcesOf(plan).flatMap(({ tables = [] }) => tables);

export const tablesOf = (plan: Plan): string[] => destinationsOf(plan).flatMap((one) => one.tables(plan));

/** Whether Redshift, or DuckDB on a laptop, has a table of it. */
export const isInWarehouse = (plan: Plan): boolean => destinationsOf(plan).some(({ writer }) => writer?.job === "load");
