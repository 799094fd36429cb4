// Tells people what needs them: through the target's own channel, and through the webhook.
import type { RunRecord } from "@lakegate/lake/ledger/run-record";
import { keys } from "@lakegate/lake/stores/zones";
import type { Alert, Platform } from "./platform";
import { readSecret } from "./secrets";

const TIMEOUT_MS = 3000;
const WINDOW_MS = 15 * 60_000;
/** For each dataset and reason, in one window. */
const MOST_MESSAGES = 5;

export function runAlert({ dataset, status, reason, batchId, message, runId }: RunRecord): Alert {
  return {
    dataset,
    status,
    reason: reason ?? "",
    details: [`Batch: ${batchId}`, "", message ?? ""],
    next: `lakegate status ${runId}`,
    runId,
  };
}

/** Its place among the window's messages, unless they are used up. Any folder can be an unknown dataset. */
async function takeSlot({ dataset, reason, runId }: Alert, platform: Platform): Promise<number | undefined> {
  if (runId === undefined) return 1;
  const window = String(Math.floor(platform.now().getTime() / WINDOW_MS));
  const topic = reason === "UNKNOWN_DATASET" ? reason : `${dataset}-${reason}`;
  for (let slot = 1; slot <= MOST_MESSAGES; slot++) {
    const key = keys.results.alertSlot(window, topic, slot);
    if (!(await platform.lake.results.read(key)) && (await platform.lake.results.create(key, runId))) return slot;
  }
  return undefined;
}

/** Slack reads markup between angle brackets. */
const escaped = (text: string): string => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

async function post(alert: Alert, secret: string, platform: Platform): Promise<void> {
  const url = (await readSecret(secret)).trim();
  const slot = await takeSlot(alert, platform);
  if (slot === undefined) return;
  const { dataset, status, reason, summary, next, runId } = alert;
  const last =
    slot === MOST_MESSAGES
      ? "More of these are held back for up to 15 minutes. `lakegate health` counts them all."
      : "";
  const lines = [`Lakegate: ${dataset} ${status}, ${reason}`, summary, `Next: \`${next}\``, last];
  const body = JSON.stringify({
    text: escaped(lines.filter(Boolean).join("\n")),
    dataset,
    status,
    reason,
    next,
    runId,
  });
  const headers = { "content-type": "application/json" };
  // fetch's own errors can quote the URL.
  const response = await fetch(url, { method: "POST", headers, body, signal: AbortSignal.timeout(TIMEOUT_MS) }).catch(
    () => undefined,
  );
  await response?.body?.cancel();
  if (!response?.ok) throw new Error(response ? `It answered ${response.status}.` : "It did not answer.");
}

/** Nothing that goes wrong with the webhook fails a run. */
export async function raiseAlert(alert: Alert, platform: Platform): Promise<void> {
  const { webhook } = platform.settings.alerts ?? {};
  if (webhook !== undefined)
    await post(alert, webhook, platform).catch((error: Error) =>
      platform.log(alert.runId ?? "health", "Webhook", `The webhook did not take the alert. ${error.message}`),
    );
  await platform.alert(alert);
}
