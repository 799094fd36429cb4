import { join } from "node:path";
import { publishing } from "./commands";
import { type Benchmark, medianSeconds, peakMiB } from "./measure";
import { csvReader, floor, ordersSql, writeRows } from "./orders";

const ROWS = 5_000_000;

export const csv: Benchmark = async (folder) => {
  const file = await writeRows(folder, "orders.csv", ordersSql(ROWS), "FORMAT csv");
  const lakegate = publishing(join(folder, "home"), ROWS, ["ingest", "orders", file]);
  const seconds = await medianSeconds({ floor: floor(folder, csvReader(file)), lakegate }, 3);
  return [
    { what: "the floor", value: seconds.floor, unit: "s" },
    { what: "lakegate ingest", value: seconds.lakegate, unit: "s" },
    { what: "lakegate ingest / the floor", value: seconds.lakegate / seconds.floor, unit: "×", atMost: 3 },
    { what: "peak memory", value: await peakMiB(lakegate), unit: "MiB", atMost: 1536 },
  ];
};
