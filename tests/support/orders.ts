import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratch } from "./files";

export const HEADER = "order_id,customer_id,amount,currency,event_ts,note";

export function textFile(name: string, text: string | Buffer): string {
  const path = join(scratch(), name);
  writeFileSync(path, text);
  return path;
}

/** `count` good orders whose ids start with `tag`, and then any lines of the caller's own. */
export function ordersCsv(tag: string, count: number, ...more: string[]): string {
  const rows = Array.from({ length: count }, (_, n) => `${tag}${n},00${n},${n}.50,usd,2024-09-01T10:00:00Z,`);
  return `${[HEADER, ...rows, ...more].join("\n")}\n`;
}

/** Files that every target must treat alike, dropped in this order. */
export const GOLDEN: { name: string; text: string; ending: object }[] = [
  {
    name: 'valid + 100% "it\'s" é%20.csv',
    text: ordersCsv("a", 9, "bad,,-1,usd,2024-09-01,"),
    ending: { status: "published", rows: { read: 10, published: 9, rejected: 1 } },
  },
  {
    name: "missing column.csv",
    text: "order_id,currency,event_ts\n1,USD,2024-09-01\n",
    ending: { status: "quarantined", reason: "MISSING_COLUMNS", message: expect.stringContaining("amount") },
  },
  {
    name: "type drift.json",
    text: '[{"order_id": "1", "amount": {"value": 5}, "currency": "USD", "event_ts": "2024-09-01T10:00:00Z"}]',
    ending: { status: "quarantined", reason: "TYPE_DRIFT", message: expect.stringContaining("amount") },
  },
  {
    name: "malformed.csv",
    text: `${ordersCsv("m", 5)}m9,,1.00,USD,2024-09-01,"cut in the mid`,
    ending: { status: "quarantined", reason: "MALFORMED_FILE" },
  },
  {
    name: "duplicate.csv",
    text: ordersCsv("a", 9, "bad,,-1,usd,2024-09-01,"),
    ending: { status: "skipped", reason: "DUPLICATE" },
  },
];

/** A contract, and a file whose rows are far older than its delivery. */
export const LATE = {
  contract: `source: { kind: "dropped", onNewBytes: "append" }, schema: z.object({ at: timestamp("utc") }),
    batchRules: [{ rule: "fresh", column: "at", maxAgeHours: 24 }]`,
  text: "at\n2020-01-01 00:00:00\n",
  ending: {
    status: "quarantined",
    reason: "DATA_QUALITY_FAILURE",
    message: expect.stringContaining("24 hours older than the delivery"),
  },
};
