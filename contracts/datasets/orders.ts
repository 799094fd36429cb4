import { decimal, defineDataset, timestamp, z } from "lakegate";

export default defineDataset({
  name: "orders",
  description: "Orders, dropped as CSV, JSON, JSON Lines or Parquet.",
  source: { kind: "dropped", onNewBytes: "replace" },
  schema: z.object({
    order_id: z.string(),
    customer_id: z.string().nullish(),
    amount: decimal(12, 2).min(0),
    currency: z
      .string()
      .toUpperCase()
      .pipe(z.enum(["AUD", "USD", "EUR"])),
    event_ts: timestamp("utc"),
    note: z.string().max(1000).nullish(),
  }),
  batchRules: [
    { rule: "unique", columns: ["order_id"] },
    { rule: "rejectShare", max: 0.2 },
  ],
  drift: { newColumns: "keep" },
});
