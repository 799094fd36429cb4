import { defineDataset, z } from "lakegate";

export default defineDataset({
  name: "rides",
  description: "Rides, kept in Iceberg: every delivery, the latest of each ride, and each driver's totals.",
  source: { kind: "dropped", onNewBytes: "append" },
  schema: z.object({
    ride_id: z.string(),
    date: z.iso.date(),
    driver_number: z.int32(),
    speed: z.number().min(0),
    distance_travelled: z.number().min(0),
    fare_amount: z.number().min(0),
    route_taken: z.string().nullish(),
    start_point: z.string().nullish(),
    end_point: z.string().nullish(),
  }),
  lakehouse: {
    silver: {
      key: ["ride_id"],
      drop: ["route_taken", "start_point", "end_point"],
      rename: { speed: "max_speed" },
      partitionBy: [{ column: "date", by: "month" }],
    },
    gold: {
      groupBy: ["driver_number"],
      measures: {
        avg_speed: { avg: "max_speed" },
        total_distance: { sum: "distance_travelled" },
        avg_fare: { avg: "fare_amount" },
        total_fare: { sum: "fare_amount" },
      },
    },
  },
});
