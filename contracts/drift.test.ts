import { defineDataset, z } from "lakegate";
import { MONTHLY } from "../tests/support/engine";
import { bindColumns } from "./drift";
import { compilePlan } from "./plan";
import type { SourceKind } from "./sql/casts";

function bind(file: Record<string, SourceKind>, drift = {}) {
  const schema = z.object({ trip_id: z.int32().meta({ aliases: ["No"] }), note: z.string().nullish() });
  const plan = compilePlan(defineDataset({ name: "things", source: MONTHLY, schema, drift }));
  return bindColumns(
    plan,
    Object.entries(file).map(([name, kind]) => ({ name, kind, type: kind })),
  );
}

test("columns match whatever their order, case and spacing", () => {
  expect(bind({ NOTE: "text", " Trip ID": "integer" })).toMatchObject({ places: [1, 0], drift: [] });
});

test("each drift is listed, and a known unused column is none", () => {
  const { drift, refusal } = bind({ no: "double", extra: "text", old: "text" }, { unusedColumns: ["OLD"] });
  expect(refusal).toBeUndefined();
  expect(drift.map(({ kind, column }) => `${kind} ${column}`)).toEqual([
    "changed_type trip_id",
    "missing_column note",
    "new_column extra",
  ]);
});

test.each<[string, Record<string, SourceKind>, object, RegExp]>([
  ["MISSING_COLUMNS", { note: "text" }, {}, /lacks trip_id \(No\).*It has: note/],
  ["AMBIGUOUS_FORMAT", { trip_id: "integer", No: "integer" }, {}, /"trip_id" and "No" match trip_id/],
  ["TYPE_DRIFT", { trip_id: "nested" }, {}, /trip_id is nested in the file, INTEGER in the contract/],
  ["TYPE_DRIFT", { trip_id: "double" }, { changedTypes: "strict" }, /strict/],
  ["UNEXPECTED_COLUMNS", { trip_id: "integer", extra: "text" }, { newColumns: "quarantine" }, /has extra/],
])("%s for %j", (reason, file, drift, message) => {
  expect(bind(file, drift).refusal).toEqual({ reason, message: expect.stringMatching(message) });
});
