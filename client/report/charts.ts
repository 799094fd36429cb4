// Small charts over time, drawn as SVG. Each mark stands at its own time, so a day without a delivery is a gap.
import { Html, markup } from "./html";

export interface Point {
  time: number;
  value: number;
  /** Shown when it is pointed at. */
  words: string;
  tone?: "bad";
}

export interface Span {
  from: number;
  to: number;
}

const DAY = 86_400_000;

function label(time: number, { from, to }: Span): string {
  const text = new Date(time).toISOString();
  return to - from < 3 * DAY ? text.slice(0, 16).replace("T", " ") : text.slice(0, 10);
}

/** The text is HTML around the drawing, so that it keeps its size at any width. */
export function chart(
  title: string,
  kind: "bars" | "line",
  points: Point[],
  span: Span,
  top: { value: number; words: string },
): Html {
  const x = ({ time }: Point): string =>
    `${(2 + (96 * (time - span.from)) / Math.max(span.to - span.from, 1)).toFixed(2)}%`;
  const y = ({ value }: Point): string => `${(96 - (92 * value) / (top.value || 1)).toFixed(1)}%`;
  const width = String(Math.max(1, Math.min(10, Math.floor(160 / points.length))));
  const marks = points.map((point, at) => {
    const [tip, before = point] = [markup`<title>${point.words}</title>`, points[at - 1]];
    if (kind === "line")
      return markup`<line x1="${x(before)}" y1="${y(before)}" x2="${x(point)}" y2="${y(point)}"/><circle class="${point.tone}" cx="${x(point)}" cy="${y(point)}" r="3">${tip}</circle>`;
    return markup`<line class="${point.tone}" x1="${x(point)}" x2="${x(point)}" y1="100%" y2="${y(point)}" stroke-width="${width}">${tip}</line>`;
  });
  return markup`<figure><figcaption>${title}<span class="muted">up to ${top.words}</span></figcaption>
    <svg role="img" aria-label="${title}">${marks}</svg>
    <div class="axis muted"><span>${label(span.from, span)}</span><span>${label(span.to, span)}</span></div></figure>`;
}
