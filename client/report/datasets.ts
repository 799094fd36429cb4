// The health table, and the section that each of its datasets opens into.
import { typeName } from "@lakegate/contracts/column-types";
import type { Plan } from "@lakegate/contracts/plan";
import { bringsData, publishedDeliveries, type RunLine } from "@lakegate/lake/ledger/run-index";
import { count, plural } from "@lakegate/lake/wording";
import { fewMonths, stateOf } from "../health";
import { chart, type Point } from "./charts";
import type { Facts } from "./facts";
import { type Content, Html, markup, section, share, table, when } from "./html";

/** Above this, a delivery's rejects are marked. */
export const MANY_REJECTS = 0.1;
const MOST_POINTS = 200;

export function healthSection({ health, rows }: Facts): Html {
  const lines = health.map((one) => [
    markup`<a href="#dataset-${one.dataset}">${one.dataset}</a>`,
    markup`<span class="status ${one.ok ? "published" : "failed"}">${stateOf(one)}</span>`,
    one.lastDelivery ? when(one.lastDelivery) : "none",
    one.quarantines.length || "",
    one.failures.length || "",
    fewMonths(one),
    one.rejectShare !== null &&
      markup`<span class="${one.rejectShare > MANY_REJECTS && "status failed"}">${share(one.rejectShare, 1)}</span>`,
    rows.get(one.dataset) ?? "",
  ]);
  const headings = [
    "Dataset",
    "State",
    "Last delivery (UTC)",
    "#Quarantined",
    "#Failed",
    "Missing months",
    "#Last rejected",
    "#Rows",
  ];
  return section("Health", lines.length > 0 && table(headings, lines), "There are no datasets yet.");
}

function charts(lines: RunLine[], monthly: boolean, now: Date): Content {
  const timeOf = (line: RunLine): number => Date.parse(monthly ? `${line.batchId}-01T00:00:00Z` : line.deliveredAt);
  const standing = publishedDeliveries(lines);
  const current = monthly ? [...new Map(standing.map((line) => [line.batchId, line])).values()] : standing;
  const refused = lines.filter(
    (line) => bringsData(line) && line.status === "quarantined" && !current.some((one) => timeOf(one) === timeOf(line)),
  );
  const shown = [...current, ...refused].sort((a, b) => timeOf(a) - timeOf(b)).slice(-MOST_POINTS);
  const [first, last] = [shown[0], shown.at(-1)];
  if (!first || !last) return markup`<p class="muted">Nothing has been published yet.</p>`;
  const span = { from: timeOf(first), to: monthly ? timeOf(last) : now.getTime() };

  const counts = shown.map((line): Point => {
    const words = `${line.name}: ${line.status === "published" ? plural(line.rows.published, "row") : line.reason}`;
    return {
      time: timeOf(line),
      value: line.rows.published || line.rows.read,
      words,
      tone: line.status === "published" ? undefined : "bad",
    };
  });
  const shares = shown
    .filter(({ rows }) => rows.read > 0)
    .map((line): Point => {
      const value = line.rows.rejected / line.rows.read;
      return {
        time: timeOf(line),
        value,
        words: `${line.name}: ${share(value, 1)}`,
        tone: value > MANY_REJECTS ? "bad" : undefined,
      };
    });
  const most = (points: Point[]): number => Math.max(0, ...points.map(({ value }) => value));
  return markup`<div class="charts">${[
    chart(monthly ? "Rows of each month" : "Rows of each delivery", "bars", counts, span, {
      value: most(counts),
      words: count(most(counts)),
    }),
    chart("Share rejected", "line", shares, span, { value: most(shares), words: share(most(shares), 1) }),
  ]}</div>`;
}

function contract({ columns, rowRules, batchRules }: Plan): Html {
  const described = columns.map(({ name, type, required, description }) => [
    name,
    typeName(type),
    required ? "required" : "optional",
    description,
  ]);
  const rules = [
    ...batchRules.map(({ name, severity }) => [name, severity === "hard" ? "quarantines" : "warns"]),
    ...rowRules.map(({ name }) => [name, "rejects the row"]),
  ];
  return markup`<div class="charts">${table(["Column", "Type", "Presence", "Description"], described)}${table(["Rule", "If broken"], rules)}</div>`;
}

export function datasetsSection({ health, plans, lines, now }: Facts): Html {
  const parts = health.map(({ dataset, ok }) => {
    const plan = plans.find((one) => one.dataset === dataset);
    const own = lines.filter((line) => line.dataset === dataset);
    return markup`<details class="dataset" id="dataset-${dataset}"><summary class="${!ok && "failed"}">${dataset}</summary>
      <p class="muted">${plan?.description}</p>${charts(own, plan?.source.kind === "monthly", now)}${plan && contract(plan)}</details>\n`;
  });
  return section(
    "Datasets",
    parts.length > 0 && markup`<div class="datasets">${parts}</div>`,
    "There are no datasets yet.",
  );
}
