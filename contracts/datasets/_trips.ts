// Yellow and green taxis share this definition. A file that starts with "_" is not loaded as a contract.
import { type Dataset, defineDataset, timestamp, z } from "lakegate";

export function taxiTrips(colour: "yellow" | "green", prefix: "tpep" | "lpep"): Dataset {
  return defineDataset({
    name: `${colour}_trips`,
    description: `New York ${colour} taxi trips, from the Taxi and Limousine Commission (TLC).`,
    producer: "NYC TLC",
    source: {
      kind: "monthly",
      url: `https://d37ci6vzurychx.cloudfront.net/trip-data/${colour}_tripdata_{year}-{month}.parquet`,
      // Files before 2011 exist, but have coordinates instead of zones, and so are quarantined.
      firstYear: 2009,
      monthColumn: "pickup_datetime",
      delayNote: "TLC publishes a month about two months after it ends, usually between the 17th and the 26th.",
    },
    schema: z.object({
      vendor_id: z.int32().nullish(),
      pickup_datetime: timestamp("wall-clock").meta({ aliases: [`${prefix}_pickup_datetime`] }),
      dropoff_datetime: timestamp("wall-clock").meta({ aliases: [`${prefix}_dropoff_datetime`] }),
      // Flex Fare trips have none, and are up to a quarter of a month.
      passenger_count: z.int32().nullish(),
      trip_distance: z.number().positive(),
      pickup_location_id: z.int32().meta({ aliases: ["PULocationID"] }),
      dropoff_location_id: z.int32().meta({ aliases: ["DOLocationID"] }),
      payment_type: z.int32().nullish(),
      fare_amount: z.number().positive(),
      tip_amount: z.number().nullish(),
      total_amount: z.number().positive(),
    }),
    batchRules: [
      { rule: "rejectShare", max: 0.25 },
      { rule: "rejectShare", max: 0.1, severity: "warn" },
    ],
    drift: {
      newColumns: "ignore",
      changedTypes: "cast",
      // prettier-ignore
      unusedColumns: [
        "RatecodeID", "store_and_fwd_flag", "extra", "mta_tax", "tolls_amount", "improvement_surcharge",
        "congestion_surcharge", "airport_fee", "cbd_congestion_fee", "ehail_fee", "trip_type",
      ],
    },
  });
}
