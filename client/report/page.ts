import { createHash } from "node:crypto";
import type { WarehouseKind } from "@lakegate/contracts/sql/ddl";
import { datasetsSection, healthSection } from "./datasets";
import type { Facts } from "./facts";
import { Html, markup } from "./html";
import { headline, quarantineSection, rejectsSection, runsSection, scorecardSection } from "./sections";

const STYLE = `
:root { color-scheme: light dark; --page: light-dark(#f5f6f8, #14171c); --card: light-dark(#fff, #1d2128);
  --line: light-dark(#e2e5ea, #323844); --muted: light-dark(#5d6675, #9aa4b4); --bad: light-dark(#b42318, #ff8a80); }
body { font: 14px/1.45 system-ui, sans-serif; background: var(--page); max-width: 1240px; margin: 0 auto; padding: 20px; }
h1 { margin: 0; font-size: 22px; } h2 { margin: 0 0 10px; font-size: 16px; } h3 { margin: 16px 0 4px; font-size: 14px; }
section, .tiles div { background: var(--card); border: 1px solid var(--line); border-radius: 8px; padding: 14px 16px; }
section { margin-top: 14px; } p { margin: 8px 0; } .muted, th, .tiles div { color: var(--muted); }
.tiles, .charts { display: grid; gap: 14px; grid-template-columns: repeat(auto-fit, minmax(140px, 1fr)); margin-top: 14px; }
.tiles b { display: block; font-size: 22px; color: CanvasText; } .tiles .alarm b { color: var(--bad); }
.charts { grid-template-columns: repeat(auto-fit, minmax(280px, 1fr)); }
figure { margin: 0; min-width: 0; } figcaption, .axis { display: flex; justify-content: space-between; gap: 8px; }
figcaption { font-weight: 600; } figcaption span { font-weight: 400; } .axis { font-size: 12px; }
svg { display: block; width: 100%; height: 110px; margin-top: 6px; border-bottom: 1px solid var(--line); stroke: #0072b2; fill: #0072b2; }
svg .bad { stroke: var(--bad); fill: var(--bad); } a { color: inherit; }
.datasets { display: grid; gap: 4px 14px; grid-template-columns: repeat(auto-fill, minmax(190px, 1fr)); }
.dataset { min-width: 0; } .dataset summary { overflow: hidden; text-overflow: ellipsis; }
.dataset[open] { grid-column: 1 / -1; padding: 8px 0 16px; } .dataset[open] summary { font-weight: 600; }
.scroll { overflow: auto; max-height: 460px; } table { border-collapse: collapse; width: 100%; }
th { position: sticky; top: 0; background: var(--card); font-weight: 500; white-space: nowrap; }
th, td { text-align: left; vertical-align: top; padding: 5px 14px 5px 0; border-bottom: 1px solid var(--line); }
td { overflow-wrap: break-word; max-width: 640px; } .number { text-align: right; font-variant-numeric: tabular-nums; }
time, .number, .samples td { white-space: nowrap; } .samples td { max-width: 320px; overflow: hidden; text-overflow: ellipsis; }
code { font-size: 12px; background: var(--page); padding: 1px 4px; border-radius: 4px; user-select: all; }
.status { font-weight: 600; white-space: nowrap; } .published { color: light-dark(#137a3e, #6fd596); } .failed { color: var(--bad); }
.quarantined { color: light-dark(#a15c00, #ffc266); } summary { cursor: pointer; white-space: nowrap; }
.bar { display: inline-flex; width: 150px; height: 10px; } i { background: #a9b1bd; }
i.a { background: #56b4e9; } i.b { background: #e69f00; } i.c { background: #0072b2; } i.d { background: #009e73; }
.tools { display: flex; justify-content: space-between; flex-wrap: wrap; gap: 8px; } input { font: inherit; padding: 4px 8px; }
.legend i { display: inline-block; width: 10px; height: 10px; margin: 0 4px 0 12px; }
`;

// It reads the page, and is given no data of its own.
const SCRIPT = `
function reveal(hash) {
  const details = document.getElementById(decodeURIComponent(hash.slice(1)));
  if (details) details.open = true;
}
reveal(location.hash);
for (const link of document.querySelectorAll("a")) link.addEventListener("click", () => reveal(link.hash));
document.querySelector("#filter")?.addEventListener("input", ({ target }) => {
  for (const row of document.querySelectorAll("#runs tbody tr")) row.hidden = !row.textContent.toLowerCase().includes(target.value.toLowerCase());
});
`;

/** One file that loads nothing, and whose policy lets no script run but its own. */
export function reportPage(
  facts: Facts,
  { where, warehouseKind }: { where: string; warehouseKind: WarehouseKind },
  now: Date,
): string {
  const policy = `default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${createHash("sha256").update(SCRIPT).digest("base64")}'`;
  const sections = [
    headline,
    healthSection,
    quarantineSection,
    datasetsSection,
    scorecardSection,
    runsSection,
    rejectsSection,
  ];
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}"><title>Lakegate report</title><style>${new Html(STYLE)}</style></head>
<body><h1>Lakegate report</h1><p class="muted">${where}, at ${now.toISOString().slice(0, 16).replace("T", " ")} UTC</p>
${sections.map((section) => section(facts, warehouseKind))}<script>${new Html(SCRIPT)}</script></body></html>
`.markup;
}
