// The rows that passed, as they came. They are only in the catalog.
import { deliveredName, deliveredTable } from "@lakegate/contracts/catalog-tables";
import { checkPartitions } from "./checks";
import type { Destination } from "./destination";

export const delivered: Destination = {
  name: "delivered",
  isOf: ({ publish }) => publish.includes("delivered"),
  tables: ({ dataset }) => [deliveredName(dataset)],
  partitioned: deliveredName,
  verify: (plan, batches, reader) => checkPartitions(plan, batches, reader, deliveredName(plan.dataset)),
  resources: (plan) => ({ tables: [{ id: "delivered", ...deliveredTable(plan) }] }),
};
