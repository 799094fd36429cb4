import { lstatSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { readParquet } from "@lakegate/lake/duckdb";
import { duck } from "./files";

/** Every file under a folder that holds the text, in its bytes or among its Parquet values. */
export async function filesHolding(folder: string, text: string): Promise<string[]> {
  const found: string[] = [];
  for (const name of readdirSync(folder, { recursive: true, encoding: "utf8" })) {
    const path = join(folder, name);
    if (name.startsWith("catalog/") || !lstatSync(path).isFile()) continue;
    const bytes = readFileSync(path);
    const isParquet = bytes.subarray(0, 4).toString() === "PAR1";
    const values = isParquet ? await duck(`SELECT CAST(t AS VARCHAR) AS row FROM ${readParquet([path])} t`) : [];
    if (bytes.includes(text) || values.some(({ row }) => row.includes(text))) found.push(name);
  }
  return found.sort();
}
