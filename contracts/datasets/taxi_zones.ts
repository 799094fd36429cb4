import { defineDataset, z } from "lakegate";

export default defineDataset({
  name: "taxi_zones",
  description: "TLC's taxi zones. Each delivery replaces the whole table.",
  producer: "NYC TLC",
  source: { kind: "dropped", onNewBytes: "snapshot" },
  schema: z.object({
    location_id: z.int32(),
    // "N/A" and "NA" are real values in these.
    borough: z.string(),
    zone: z.string(),
    service_zone: z.string(),
  }),
  batchRules: [
    { rule: "unique", columns: ["location_id"] },
    // A rejected zone is missing from the table until the next delivery.
    { rule: "rejectShare", max: 0, severity: "warn" },
  ],
});
