// All the pages of one fetch are one file, with each page as the server gave it.
import { createHash } from "node:crypto";
import { columnFinder } from "@lakegate/contracts/drift";
import { duration } from "@lakegate/contracts/duration";
import type { FetchedOf } from "@lakegate/contracts/fetched-source";
import { count } from "@lakegate/lake/wording";
import { faultOf, Http } from "./http";
import { wholeBody } from "./http-body";
import {
  earlier,
  firstPage,
  furthest,
  linkedNext,
  nextInBody,
  nextPage,
  parsePage,
  rowsOf,
  valueAt,
  withParams,
} from "./pages";
import type { Context, Remote, Source } from "./source";
import type { Spool } from "./spool";

/** A page is held in memory, several times over. */
const MOST_PAGE_BYTES = 2 ** 27;

interface Progress {
  next: string | undefined;
  pages: number;
  rows: number;
  place: string | undefined;
  /** Hashes of the addresses so far, of the rows of the page before, and of all the rows. */
  seen: string[];
  last?: string;
  mark?: string;
  warnings: string[];
}

const hashOf = (text: string): string => createHash("sha256").update(text).digest("base64url").slice(0, 12);

export function apiSource(source: FetchedOf<"api">, context: Context): Source {
  const http = new Http(source, context);
  const { pages: paging, incremental, auth, maxPages } = source;
  const { plan } = context;
  const isTime =
    incremental && Boolean(incremental.lookback ?? plan.columns[columnFinder(plan)(incremental.field) ?? -1]?.epoch);
  let reached: string | undefined;
  let wasTakenBack = false;

  async function readPage(progress: Progress, spool: Spool): Promise<void> {
    const asked = new URL(progress.next ?? "");
    if (progress.pages >= maxPages)
      throw new Error(`it has more than ${count(maxPages)} pages. If that is right, raise source.maxPages`);
    const { reply, url } = await http.get(asked, { accept: "application/json", "accept-encoding": "gzip" });
    if ((reply.statusCode ?? 0) >= 300) throw faultOf(reply);
    const bytes = await wholeBody(reply, (size) => {
      spool.check(spool.bytes + size);
      if (size > MOST_PAGE_BYTES)
        throw new Error('a page has more than 128 MiB. Ask for smaller ones, or use the kind "url"');
    });
    const charset = /charset="?(iso-8859-1|windows-1252)/i.exec(reply.headers["content-type"] ?? "")?.[1] ?? "utf-8";
    const text = new TextDecoder(charset, { fatal: true }).decode(bytes).trim();
    const body = parsePage(text);
    const rows = rowsOf(body, plan.input.rows);
    const link = reply.headers.link?.toString();
    const given = nextPage({ url: asked, link, body, rows: rows.length }, paging);
    const next = given === undefined ? undefined : http.resolve(given, url).href;
    const [seen, last] = [
      [...progress.seen, hashOf(asked.href)],
      hashOf(JSON.stringify([rows.length, rows[0], rows.at(-1)])),
    ];
    if ((next && seen.includes(hashOf(next))) || (paging && rows.length > 1 && last === progress.last))
      throw new Error(`page ${count(seen.length)} leads round to an earlier one. Check source.pages`);
    const place = incremental && furthest(rows, incremental.field, progress.place, context.now, isTime);
    const key = auth?.query && `${auth.query.name}=${encodeURIComponent(context.secret(auth.query.secret))}`;
    // With a line to itself, a page would be read as one row of JSON Lines, and held to the length of one.
    if (rows.length > 0 || (!next && spool.bytes === 0))
      spool.write(Buffer.from(`${text.charAt(0)}\n${key ? text.slice(1).replaceAll(key, "") : text.slice(1)}\n`));
    const path = paging && "path" in paging ? paging.path : undefined;
    const unread = !next && !path && rows.length > 0 && nextInBody(body);
    if (!next && rows.length > 0 && linkedNext(link))
      progress.warnings.push('The server names a next page, which was not read. Set source.pages to { by: "link" }.');
    else if (unread)
      progress.warnings.push(
        `The server names a next page, which was not read. Set source.pages to { by: "link", path: ${JSON.stringify(unread)} }.`,
      );
    else if (progress.pages === 0 && rows.length > 0 && path && valueAt(body, path) === undefined)
      progress.warnings.push(
        `The first page has no "${path}", so it was taken for the only one. Check source.pages.path.`,
      );
    const mark = hashOf(`${progress.mark} ${JSON.stringify(rows)}`);
    Object.assign(progress, {
      next,
      seen,
      last,
      mark,
      place,
      pages: progress.pages + 1,
      rows: progress.rows + rows.length,
    });
  }

  return {
    /** The place moves only past what stands. Until then a fetch takes the same name, and so replaces it. */
    list({ files, since }) {
      function only(remote: Remote): Promise<Remote[]> {
        wasTakenBack = files.get(remote.name)?.outcome === "withdrawn";
        return Promise.resolve([remote]);
      }
      if (!incremental) return only({ name: "pages.json", address: source.url });
      // Another address or field starts from the beginning. So does a drop, whose batches may yet come back.
      const series = `pages-${hashOf(`${source.url} ${incremental.field}${since}`).slice(0, 6)}-`;
      const loaded = [...files.values()].filter(({ name, outcome }) => name.startsWith(series) && outcome === "loaded");
      const last = loaded.sort((a, b) => (a.name < b.name ? -1 : 1)).at(-1);
      reached = last?.place;
      const from =
        reached === undefined ? incremental.start : earlier(reached, duration.parse(incremental.lookback ?? "0s"));
      if (from !== undefined) context.passOver("Not asked for", `the rows before ${from}`);
      const number = last ? parseInt(last.name.slice(series.length), 10) + 1 : 1;
      const address = withParams(new URL(source.url), { [incremental.param]: from }).href;
      return only({ name: `${series}${String(number).padStart(6, "0")}.json`, address, follows: last?.name });
    },
    async get({ address }, spool, known) {
      if (!spool) return {};
      const next = firstPage(new URL(address), paging).href;
      if (!spool.resume)
        spool.restart({ next, pages: 0, rows: 0, place: reached, seen: [], warnings: [] } satisfies Progress);
      const progress = spool.resume as Progress;
      while (progress.next !== undefined) await context.retrying(() => readPage(progress, spool));
      const { mark, place, warnings } = progress;
      // What lies around the rows, such as a request's id, does not make a delivery that was rolled back a new one.
      return (incremental && progress.rows === 0) || (wasTakenBack && mark === known)
        ? undefined
        : { mark, place, warnings };
    },
  };
}
