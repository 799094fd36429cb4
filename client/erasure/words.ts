// A message can quote a value. Only the command knows the value itself, so it takes it out of the ledger's words.
import { readEach } from "@lakegate/lake/documents";
import { FolderStore } from "@lakegate/lake/folder-store";
import type { ObjectStore } from "@lakegate/lake/object-store";
import { runLines } from "@lakegate/lake/run-index";
import { keys, type Lake } from "@lakegate/lake/zones";
import { asWord } from "./holders";

const WORDS = new Set(["message", "warnings", "measured", "examples", "detail"]);

function without(word: RegExp, value: unknown, isWords = false): unknown {
  if (typeof value === "string") return isWords ? value.replace(word, "(erased)") : value;
  if (Array.isArray(value)) return value.map((item) => without(word, item, isWords));
  if (value === null || typeof value !== "object") return value;
  return Object.fromEntries(
    Object.entries(value).map(([name, inner]) => [name, without(word, inner, WORDS.has(name))]),
  );
}

async function scrub(store: ObjectStore, key: string, word: RegExp): Promise<void> {
  const text = (await store.read(key))?.toString() ?? "";
  if (text.search(word) < 0) return;
  // A log is a document to a line. A line that a crash cut short goes.
  const documents = key.endsWith(".jsonl") ? text.split("\n").filter((line) => line.endsWith("}")) : [text];
  await store.write(key, documents.map((one) => `${JSON.stringify(without(word, JSON.parse(one)))}\n`).join(""));
}

/** `home` is where a local target keeps its logs. */
export async function scrubWords(lake: Lake, dataset: string, value: string, home: string | undefined): Promise<void> {
  const word = asWord(value);
  const ids = (await runLines(lake))
    .filter((line) => line.dataset === dataset && line.status !== "running")
    .map(({ runId }) => runId);
  await readEach(ids, async (runId) => {
    for (const key of [keys.results.run(runId), keys.results.outcome("transform", runId)])
      await scrub(lake.results, key, word);
    await scrub(lake.quarantine, `${keys.quarantine.run(dataset, runId)}run.json`, word);
    if (home) await scrub(new FolderStore(home), `logs/${runId}.jsonl`, word);
  });
  const others = [...(await lake.results.list("replays/")), ...(await lake.results.list(keys.results.stream(dataset)))];
  await readEach(
    others.filter(({ key }) => key.endsWith(".json")),
    ({ key }) => scrub(lake.results, key, word),
  );
}
