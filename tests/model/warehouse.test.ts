import fc from "fast-check";
import { type Deliver, histories } from "./histories";
import { playLocally, testHistories } from "./suite";

testHistories("warehouse", 0, 8);

// Too rare to leave to chance: a file is quarantined, a later one has its key, and it is sent again once it can pass.
test.each(["append", "replace", "parts"] as const)("a history of a late second sending, under %s", (source) => {
  const drawn = fc.sample(histories("warehouse", 0), { seed: 0, numRuns: 1 })[0]!.contract;
  const key = { latestBy: false, deleteWhen: false };
  const row = { k: "a", person: 0, padded: false, bare: false, shop: 0 };
  const deliver = (name: number, n: number): Deliver => ({ do: "deliver", name, rows: [{ ...row, n }] });
  return playLocally({
    contract: { ...drawn, source, key, tables: ["curated"], isFetched: false, mostN: 5 },
    steps: [
      deliver(0, 9),
      deliver(1, 1),
      { do: "change the contract", change: { mostN: 99 }, rebuild: false },
      { do: "kill", command: { do: "resend", which: 0, force: false, renamed: false }, write: 8, withdraw: false },
      { do: "replay the quarantined" },
      { do: "rebuild" },
    ],
  });
});
