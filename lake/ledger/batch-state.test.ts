import { type BatchEvent, type BatchState, covers, nextState, type Publication } from "./batch-state";

const of = (runId: string, order: string, more = {}): Publication => ({
  runId,
  order,
  sha256: `bytes of ${runId}`,
  contractHash: "c1",
  rows: 5,
  publishedAt: "then",
  ...more,
});
const [a, b] = [of("a", "2"), of("b", "4")];
const replacesA = { runId: "a", sha256: a.sha256, rows: 5 };
const rows = { runId: "s", of: "a", sha256: a.sha256, contractHash: "c2", rows: 4 };
const staged = { ...rows, from: "a" };
const taken = { runId: "a", sha256: a.sha256, by: "r", at: "now" };

const unseen: BatchState = {
  formatVersion: 2,
  dataset: "d",
  batchId: "x",
  published: null,
  previousRunId: null,
  settled: "",
  gated: "",
};
const STATES = {
  unseen,
  "gated at 3": { ...unseen, gated: "3" },
  "held by a": { ...unseen, published: a, settled: "2", gated: "2" },
  "held by a, repeated at 5": { ...unseen, published: a, settled: "5", gated: "2" },
  "held by a, staged": { ...unseen, published: a, settled: "2", gated: "2", staged },
  "held by b": { ...unseen, published: b, previousRunId: "a", settled: "4", gated: "4", floor: "3" },
  dropped: { ...unseen, settled: "2", gated: "2", emptied: "2", dropped: { by: "d", at: "then", held: a } },
} satisfies Record<string, BatchState>;

const loaded = (publication: Publication, isInTable = true): BatchEvent => ({
  type: "loaded",
  order: publication.order,
  publication,
  isInTable,
});
const swapped: BatchEvent = { type: "swapped", held: a, staged, at: "now" };
const swappedIn = { published: { ...rows, order: "2", publishedAt: "now" }, previousRunId: "a" };
const dropped: BatchEvent = { type: "dropped", held: a, by: "d", at: "now" };
const SAME = undefined;

const TABLE: [keyof typeof STATES, BatchEvent, Partial<BatchState> | typeof SAME][] = [
  ["unseen", { type: "gated", order: "3" }, { gated: "3" }],
  ["gated at 3", { type: "gated", order: "1" }, SAME],
  ["held by a, repeated at 5", { type: "gated", order: "4" }, SAME],
  ["held by a", { type: "repeated", order: "5" }, { settled: "5" }],
  ["held by a", { type: "repeated", order: "1" }, SAME],
  ["unseen", { type: "lent", order: "5" }, { settled: "5" }],
  ["gated at 3", { type: "lent", order: "5" }, SAME],
  ["held by a", { type: "lent", order: "5" }, SAME],
  ["held by b", { type: "passedOver", publication: a }, { passedOver: a }],
  ["unseen", loaded(a), { published: a, settled: "2" }],
  ["held by a", loaded(b), { published: { ...b, replaces: replacesA }, previousRunId: "a", settled: "4" }],
  ["held by b", loaded(a), SAME],
  ["held by a, repeated at 5", loaded(b), { published: { ...b, replaces: replacesA }, previousRunId: "a" }],
  ["held by a, repeated at 5", loaded(b, false), SAME],
  ["dropped", loaded(a), SAME],
  ["dropped", loaded(b), { published: b, settled: "4", emptied: undefined }],
  [
    "held by a",
    { type: "loaded", order: "3", publication: null, isInTable: true },
    { published: null, previousRunId: "a", settled: "3", emptied: "3" },
  ],
  ["held by a", { type: "takenBack", taken, floor: "2+" }, { takenBack: [taken], floor: "2+" }],
  ["held by b", { type: "takenBack", taken, floor: "2+" }, { takenBack: [taken] }],
  ["unseen", { type: "takenBack", taken }, { takenBack: [taken] }],
  ["held by a", { type: "staged", rows }, { staged }],
  ["held by b", { type: "staged", rows }, SAME],
  ["held by a, staged", { type: "staged", rows: { ...rows, runId: "rival" } }, SAME],
  ["dropped", { type: "staged", rows }, SAME],
  ["dropped", { type: "staged", rows, undoes: "another drop" }, SAME],
  ["dropped", { type: "staged", rows, undoes: "d" }, { staged }],
  ["held by a, staged", { type: "unstaged" }, { staged: undefined }],
  ["held by a, staged", swapped, { ...swappedIn, staged: undefined }],
  ["dropped", swapped, { ...swappedIn, emptied: undefined, dropped: undefined }],
  ["held by b", swapped, SAME],
  [
    "held by a, staged",
    dropped,
    { published: null, staged: undefined, emptied: "2", dropped: { by: "d", at: "now", held: a } },
  ],
  ["held by b", dropped, SAME],
  ["held by a", { type: "erased", runId: "a", rowsLeft: 3 }, { published: { ...a, rows: 3 } }],
  ["held by b", { type: "erased", runId: "a", rowsLeft: 3 }, SAME],
];

test.each(TABLE)("%s, then %j", (name, event, changes) => {
  const state: BatchState = Object.freeze(STATES[name]);
  const next = nextState(state, event);
  if (changes === SAME) expect(next).toBe(state);
  else expect(next).toEqual({ ...state, ...changes });
  expect(nextState(next, event)).toBe(next);
});

describe("a rollback at 10.400 seconds", () => {
  const at = (seconds: string) => `2026-03-01T08:00:${seconds}Z`;
  const rollback = { ...taken, at: at("10.400") };

  test.each([
    ["10.399", true],
    ["10.401", false],
    ["09.000", true],
    ["10.000", false],
  ])("covers the same bytes sent at %s: %s", (seconds, expected) => {
    expect(covers(rollback, a.sha256, at(seconds))).toBe(expected);
  });

  test("covers no other bytes", () => {
    expect(covers(rollback, b.sha256, at("09.000"))).toBe(false);
  });

  test("covers only the one sending that it withdrew", () => {
    const withdrawal = { ...rollback, deliveredAt: at("08.000") };
    expect(["07.000", "08.000"].map((seconds) => covers(withdrawal, a.sha256, at(seconds)))).toEqual([false, true]);
  });
});
