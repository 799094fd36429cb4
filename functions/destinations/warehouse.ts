// A table in Redshift or DuckDB, with the same rows as Parquet in the catalog.
import { redshiftFaults } from "@lakegate/contracts/sql/ddl";
import { sharedColumns } from "@lakegate/contracts/table-fit";
import { warehouseWriter } from "../load/writer";
import { checkPartitions } from "./checks";
import type { Destination } from "./destination";

export const warehouse: Destination = {
  name: "warehouse",
  isOf: ({ publish, upsert }) => publish.includes("curated") && !upsert,
  tables: ({ dataset }) => [dataset],
  partitioned: (dataset) => dataset,
  writer: warehouseWriter,
  async reveal({ plan, plans, platform }) {
    const shared = sharedColumns(plans, plan);
    if (shared) await platform.catalog.declare(plan.dataset, shared);
  },
  tidy: (dataset, { catalog }) => catalog.declare(dataset, undefined),
  verify: (plan, batches, reader) => checkPartitions(plan, batches, reader, plan.dataset),
  resources: ({ dataset, columns, table }) => ({
    tables: [{ id: "table", name: dataset, columns: table.columns, hasRules: true }],
    faults: redshiftFaults(dataset, columns),
  }),
};
