// Finds where a JSON file's rows are from its shape alone.
import type { Dataset } from "@lakegate/contracts/dataset";
import { OUTER, type Shape } from "../json/shape";
import type { Layout } from "./layout";

const ROWS = /(^|\.)(data|rows|items|results?|records|features|values?|hits|entries|edges|docs)$/i;
const PAGING = /page|next|prev|cursor|count|total|limit|offset|more|meta|links|status|^ok$|success|kind|object/i;

export function jsonLayout({ alone, outer, lists }: Shape, input: Dataset["input"]): Layout {
  const ranked = [...lists]
    .filter(([, { keys }]) => keys.size > 0)
    .map(([path, { items, keys }]) => ({ path, items, size: items * keys.size }))
    .sort((a, b) => Number(ROWS.test(b.path)) - Number(ROWS.test(a.path)) || b.size - a.size);
  const [best] = ranked;
  if (!best || input.rows !== undefined) return { input, guesses: [] };
  const own = [...outer].filter(
    (key) => !PAGING.test(key) && !ranked.some(({ path }) => `${path}.`.startsWith(`${key}.`)),
  );
  const isWrapper = own.length === 0 || (alone && (own.length < 3 || best.items > 1));
  const rows = isWrapper ? best.path : OUTER;
  const others = ranked.filter(({ path }) => path !== rows).map(({ path }) => JSON.stringify(path));
  const taken = isWrapper ? `the list ${JSON.stringify(rows)}` : "the outer objects";
  const left =
    isWrapper && own.length > 0
      ? ` The outer object's ${own.slice(0, 10).join(", ")} are not read; "." would read it instead.`
      : "";
  return {
    input: { ...input, rows },
    guesses: [
      `The rows are ${taken} (input.rows).${left}${others.length > 0 ? ` Other lists of objects: ${others.slice(0, 10).join(", ")}.` : ""}`,
    ],
  };
}
