import rides from "./datasets/rides";
import { defineDataset } from "./dataset";
import { compilePlan } from "./plan";

const { silver, gold } = rides.lakehouse!;
const compile = (changes: object) => compilePlan(defineDataset({ ...rides, ...changes }));
const withSilver = (changes: object) => ({ lakehouse: { gold, silver: { ...silver, ...changes } } });
const withGold = (changes: object) => ({ lakehouse: { silver, gold: { ...gold, ...changes } } });

test("rides compiles to its three layers, and to no curated table", () => {
  const { lakehouse, publish } = compile({});
  expect(publish).toEqual([]);
  expect(lakehouse!.silver.columns.map(({ name }) => name).join()).toBe(
    "ride_id,date,driver_number,max_speed,distance_travelled,fare_amount",
  );
  expect(lakehouse!.silver).toMatchObject({ table: "rides_silver", key: ["ride_id"], partitionBy: ["months(`date`)"] });
  expect(lakehouse!.gold.measures.map(({ name }) => name).join()).toBe("avg_speed,total_distance,avg_fare,total_fare");
});

test.each<[RegExp, object]>([
  [/silver.key: there is no column id/, withSilver({ key: ["id"] })],
  [/route_taken must be a required column/, withSilver({ key: ["route_taken"], drop: [] })],
  [/two columns are named date/, withSilver({ rename: { speed: "date" } })],
  [/driver_number has no month/, withSilver({ partitionBy: [{ column: "driver_number", by: "month" }] })],
  [/there is no column speed; choose .*max_speed/, withGold({ measures: { a: { avg: "speed" } } })],
  [/ride_id is not a number/, withGold({ measures: { a: { sum: "ride_id" } } })],
  [/must be one of sum/, withGold({ measures: { a: { min: "date", max: "date" } } })],
  [/onNewBytes: "append"/, { source: { kind: "dropped", onNewBytes: "replace" } }],
  [/cannot list "curated"/, { publish: ["curated"] }],
])("wrong layers say %s", (message, changes) => {
  expect(() => compile(changes)).toThrow(message);
});
