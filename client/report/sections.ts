import type { WarehouseKind } from "@lakegate/contracts/sql/ddl";
import { deliveryName, type RunRecord, stepLabel } from "@lakegate/lake/run-record";
import { duration, shellWord } from "@lakegate/lake/wording";
import { estimatedCost, secondsOf } from "./cost";
import type { Facts } from "./facts";
import { type Content, type Html, markup, table } from "./html";

const STEP_COLOURS: Record<string, string> = {
  IngestRaw: "a",
  Validate: "b",
  Transform: "c",
  LoadRedshift: "d",
  Lakehouse: "d",
  Extract: "d",
  Stream: "d",
};

const share = (part: number, whole: number): string => (whole > 0 ? `${((part / whole) * 100).toFixed(1)}%` : "–");
const dollars = (amount: number): string =>
  amount > 0 && amount < 0.001 ? "< $0.001" : `$${amount.toFixed(amount < 1 ? 3 : 2)}`;
const when = (time: string): Html => markup`<time>${time.slice(0, 16).replace("T", " ")}</time>`;
const section = (title: string, body: Content, empty: string): Html =>
  markup`<section><h2>${title}</h2>${body || markup`<p class="muted">${empty}</p>`}</section>\n`;

export function headline({ runs, months, quarantined }: Facts): Html {
  const rows = [...months.values()].flatMap((byMonth) => [...byMonth.values()]).reduce((sum, count) => sum + count, 0);
  const tiles: [Content, string, boolean?][] = [
    [rows, "rows published"],
    [runs.length, "runs"],
    [quarantined.length, "in quarantine", quarantined.length > 0],
    [
      runs.filter(({ status }) => status === "failed").length,
      "failed runs",
      runs.some(({ status }) => status === "failed"),
    ],
    [dollars(runs.reduce((sum, run) => sum + estimatedCost(run), 0)), "estimated on AWS"],
  ];
  return markup`<div class="tiles">${tiles.map(([value, label, alarm]) => markup`<div class="${alarm ? "alarm" : ""}"><b>${value}</b>${label}</div>`)}</div>`;
}

/** A chart each, as one dataset can have a thousand times the rows of another. */
export function monthsSection({ months }: Facts): Html {
  const charts = [...months].map(([dataset, byMonth]) => {
    const points = [...byMonth].sort(([a], [b]) => a.localeCompare(b));
    const words = points.map(([month, rows]) => `${month}: ${rows}`).join(", ");
    return markup`<figure><figcaption>${dataset}</figcaption><div><canvas role="img" aria-label="${words}" data-points="${JSON.stringify(points)}"></canvas></div></figure>`;
  });
  const note = markup`<p class="muted">Dropped files count in the month of their delivery.</p>`;
  return section(
    "Rows per month",
    charts.length > 0 && [markup`<div class="charts">${charts}</div>`, note],
    "Nothing has been published yet.",
  );
}

export function scorecardSection({ scorecards }: Facts): Html {
  const rows = scorecards.map((card) => [
    card.producer,
    card.datasets.join(", "),
    card.deliveries,
    share(card.passed, card.deliveries),
    share(card.rowsRejected, card.rowsRead),
    card.drifted,
    card.late ?? "no deadline",
  ]);
  const headings = ["Producer", "Datasets", "#Deliveries", "#Pass rate", "#Rows rejected", "#With drift", "#Late"];
  return section("Producers", rows.length > 0 && table(headings, rows), "No delivery has been judged yet.");
}

export function quarantineSection({ quarantined }: Facts): Html {
  const rows = quarantined.map((run) => [
    when(run.startedAt),
    markup`${run.dataset}<br><span class="muted">${deliveryName(run.request)}</span>`,
    markup`<b>${run.reason}</b> ${run.message}<br><code>lakegate replay --quarantined ${shellWord(run.dataset)} --run ${shellWord(run.runId)}</code>`,
  ]);
  return section(
    "Quarantine",
    rows.length > 0 && table(["When", "File", "Why, and the command that replays it"], rows),
    "No file is waiting in quarantine.",
  );
}

export function rejectsSection({ rejects }: Facts): Html {
  const parts = rejects.map(({ dataset, byRule, runId, samples }) => {
    const names = [...new Set(samples.flatMap(({ original }) => Object.keys(original)))];
    const most = byRule[0]?.[1] ?? 1;
    const counts = byRule.map(([rule, rows]) => [
      rule,
      rows,
      markup`<span class="bar"><i class="c" style="width:${((rows / most) * 100).toFixed(1)}%"></i></span>`,
    ]);
    const rows = samples.map(({ position, rules, original }) => [
      position,
      rules.join("; "),
      ...names.map((name) => (Object.hasOwn(original, name) ? original[name] : "")),
    ]);
    return markup`<h3>${dataset}</h3>${table(["Rule broken", "#Rows", ""], counts)}
      <p class="muted">The first rejects of the newest run that had any: <code>lakegate rejects ${shellWord(runId)}</code></p>
      <div class="samples">${table(["Row", "Rules broken", ...names], rows, () => false)}</div>`;
  });
  return section("Rejects by rule", parts.length > 0 && parts, "No row has been rejected.");
}

function steps(run: RunRecord, warehouse: WarehouseKind): Html {
  const times = run.steps.map((step) => `${stepLabel(step.name, warehouse)} ${duration(step.startedAt, step.endedAt)}`);
  const parts = run.steps.map(
    (step) => markup`<i class="${STEP_COLOURS[step.name]}" style="flex:${(secondsOf(step) * 1000).toFixed(0)}"></i>`,
  );
  return markup`<details><summary><span class="bar" title="${times.join(", ")}">${parts}</span></summary>${times.map((time) => markup`${time}<br>`)}${run.message}<br><code>${run.runId}</code></details>`;
}

export function runsSection({ runs, totalRuns }: Facts, warehouse: WarehouseKind): Html {
  const rows = runs.map((run) => [
    when(run.startedAt),
    run.dataset,
    deliveryName(run.request),
    markup`<span class="status ${run.status}">${run.status}</span> <span class="muted">${run.reason}</span>`,
    run.rows.published,
    run.rows.rejected,
    run.endedAt && duration(run.startedAt, run.endedAt),
    steps(run, warehouse),
    dollars(estimatedCost(run)),
  ]);
  const legend = Object.entries({ a: "ingest", b: "validate", c: "transform", d: "load", "": "other" }).map(
    ([colour, name]) => markup`<i class="${colour}"></i>${name}`,
  );
  const body = markup`<p class="tools"><input id="filter" type="search" placeholder="Filter runs" aria-label="Filter runs"><span class="legend">${legend}</span></p>
    <div id="runs">${table(["Started (UTC)", "Dataset", "Delivery", "Ending", "#Published", "#Rejected", "#Took", "Steps", "#Cost"], rows)}</div>
    <p class="muted">${runs.length < totalRuns && markup`The newest ${runs.length} of ${totalRuns} runs. `}Costs are estimates: each step's time at us-east-1 list prices, with the services' one-minute minimums.</p>`;
  return section("Runs", rows.length > 0 && body, "No runs yet. Start one with lakegate ingest or lakegate run.");
}
