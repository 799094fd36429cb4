// A message can quote a value. Only the command knows the value itself, so it takes it out of the ledger's words.
import { wordPattern } from "@lakegate/door/search";
import { readEach } from "@lakegate/lake/stores/documents";
import { FolderStore } from "@lakegate/lake/stores/folder-store";
import type { ObjectStore } from "@lakegate/lake/stores/object-store";
import { runLines } from "@lakegate/lake/ledger/run-index";
import { keys, type Lake } from "@lakegate/lake/stores/zones";
import { isDistinctive } from "./holders";

const WORDS = new Set(["message", "warnings", "measured", "detail"]);
/** These hold a value and nothing else. A file with no header has its first row for names. */
const VALUES = new Set(["examples", "column"]);
const GONE = "(erased)";

/** A short value goes only where it is quoted, as a message has numbers and words of its own. */
function without(value: string, text: string): string {
  const [whole, quoted] = [JSON.stringify(value), JSON.stringify(GONE)];
  if (!isDistinctive(value)) return text.replaceAll(whole, quoted);
  const word = new RegExp(wordPattern(value, whole.slice(1, -1)), "gi");
  // Twice, as two that stand side by side share the mark between them.
  return text.replace(word, `$1${GONE}$2`).replace(word, `$1${GONE}$2`);
}

function cleared(value: string, part: unknown, name = ""): unknown {
  if (typeof part === "string")
    return VALUES.has(name) && part === value
      ? GONE
      : WORDS.has(name) || VALUES.has(name)
        ? without(value, part)
        : part;
  if (Array.isArray(part)) return part.map((item) => cleared(value, item, name));
  if (part === null || typeof part !== "object") return part;
  return Object.fromEntries(Object.entries(part).map(([key, inner]) => [key, cleared(value, inner, key)]));
}

async function scrub(store: ObjectStore, key: string, value: string): Promise<void> {
  const text = (await store.read(key))?.toString();
  if (!text) return;
  // A log is a document to a line. A line that a crash cut short goes.
  const lines = key.endsWith(".jsonl") ? text.split("\n").filter((line) => line.endsWith("}")) : [text];
  const documents = lines.map((line): unknown => JSON.parse(line));
  const written = (all: unknown[]): string => all.map((one) => `${JSON.stringify(one)}\n`).join("");
  const after = written(documents.map((one) => cleared(value, one)));
  if (after !== written(documents)) await store.write(key, after);
}

/** `home` is where a local target keeps its logs. */
export async function scrubWords(lake: Lake, dataset: string, value: string, home: string | undefined): Promise<void> {
  const ids = (await runLines(lake))
    .filter((line) => line.dataset === dataset && line.status !== "running")
    .map(({ runId }) => runId);
  await readEach(ids, async (runId) => {
    for (const key of [keys.results.run(runId), keys.results.outcome("transform", runId)])
      await scrub(lake.results, key, value);
    await scrub(lake.quarantine, `${keys.quarantine.run(dataset, runId)}run.json`, value);
    if (home) await scrub(new FolderStore(home), `logs/${runId}.jsonl`, value);
  });
  const others = [...(await lake.results.list("replays/")), ...(await lake.results.list(keys.results.stream(dataset)))];
  await readEach(
    others.filter(({ key }) => key.endsWith(".json")),
    ({ key }) => scrub(lake.results, key, value),
  );
}
