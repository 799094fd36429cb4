// What the three layers must hold, worked out from nothing but the deliveries.
export interface Ride {
  ride_id: string;
  date: string;
  driver_number: number | null;
  speed: number;
  distance_travelled: number;
  fare_amount: number;
  tip?: number;
}

export interface Run {
  runId: string;
  batchId: string;
  deliveryOrder: string;
  order: string;
  rides: Ride[];
}

/** In an order that depends on the rows alone, with NULL and a missing column alike. */
export const sorted = (rows: object[]): string[] =>
  rows
    .map((row) =>
      JSON.stringify(
        Object.entries(row)
          .filter(([, value]) => value != null)
          .sort(),
      ),
    )
    .sort();

export function recompute(runs: Run[]): Record<"bronze" | "silver" | "gold", object[]> {
  const by = (text: (run: Run) => string) => (a: Run, b: Run) => (text(a) < text(b) ? -1 : 1);
  const holders = new Map(runs.toSorted(by((run) => run.order)).map((run) => [run.batchId, run]));
  const held = [...holders.values()].sort(by((run) => `${run.deliveryOrder} ${run.batchId}`));
  const bronze = held.flatMap((run) =>
    run.rides.map((ride, at) => ({
      ...ride,
      _position: at + 1,
      _batch_id: run.batchId,
      _run_id: run.runId,
      _source: `raw/${run.batchId}`,
      _delivered_at: "2024-05-01 10:00:00",
      _delivery_order: run.deliveryOrder,
      _run_order: run.order,
    })),
  );
  const silver = [...new Map(bronze.map((row) => [row.ride_id, row])).values()].map((row) => {
    const { ride_id, date, driver_number, speed, distance_travelled, fare_amount, tip, _batch_id, _delivery_order } =
      row;
    return {
      ride_id,
      date,
      driver_number,
      max_speed: speed,
      distance_travelled,
      fare_amount,
      tip,
      _batch_id,
      _delivery_order,
    };
  });
  const gold = [...new Set(silver.map((row) => row.driver_number))].map((driver_number) => {
    const rows = silver.filter((row) => row.driver_number === driver_number);
    const sum = (column: "max_speed" | "distance_travelled" | "fare_amount"): number =>
      rows.reduce((total, row) => total + row[column], 0);
    return {
      driver_number,
      avg_speed: sum("max_speed") / rows.length,
      total_distance: sum("distance_travelled"),
      avg_fare: sum("fare_amount") / rows.length,
      total_fare: sum("fare_amount"),
    };
  });
  return { bronze, silver, gold };
}
