import { createHash } from "node:crypto";
import { keyValues } from "@lakegate/contracts/key-values";
import type { Plan } from "@lakegate/contracts/plan";

const hashOf = (value: unknown): string => createHash("sha256").update(JSON.stringify(value)).digest("hex");

/** What tells one file's rows from another's: its bytes, and the values that its key gives. */
export function contentHash({ columns }: Plan, name: string, sha256: string): string {
  const values = keyValues(columns, name);
  return values.length === 0 ? sha256 : hashOf([sha256, values]);
}

/** Of the parts' own, and not of their names, which Spark makes anew each time. */
export const partsHash = (hashes: string[]): string => hashOf([...hashes].sort());
