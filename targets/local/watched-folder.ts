// Finds the files of a folder that are new and that nobody is still writing.
import { readdirSync, readFileSync, readlinkSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { isMarker } from "@lakegate/lake/landing";

/** How long a file must have gone unchanged. */
const QUIET_MS = 1000;
const UNFINISHED = /(^|\/)[._~]|(\.(tmp|temp|part|partial|crdownload|swp)|~)$/i;

export interface Found {
  /** Changes when the file does. */
  id: string;
  name: string;
  path: string;
  modified: number;
}

function orNothing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    // The process or the file has gone, or is not ours to look at.
    return undefined;
  }
}

/** A writer may pause for longer than any quiet time. Linux can say who has a file open; elsewhere this is empty. */
function openForWriting(folder: string): Set<string> {
  const paths = new Set<string>();
  for (const pid of (orNothing(() => readdirSync("/proc")) ?? []).filter((name) => /^\d+$/.test(name))) {
    for (const fd of orNothing(() => readdirSync(`/proc/${pid}/fd`)) ?? []) {
      const path = orNothing(() => readlinkSync(`/proc/${pid}/fd/${fd}`));
      if (!path?.startsWith(`${folder}/`)) continue;
      const flags =
        /^flags:\s*(\d+)/m.exec(orNothing(() => readFileSync(`/proc/${pid}/fdinfo/${fd}`, "utf8")) ?? "")?.[1] ?? "0";
      if (parseInt(flags, 8) & 3) paths.add(path);
    }
  }
  return paths;
}

function* filesUnder(folder: string, prefix = ""): Generator<string> {
  for (const entry of orNothing(() => readdirSync(join(folder, prefix), { withFileTypes: true })) ?? []) {
    if (UNFINISHED.test(entry.name) || isMarker(entry.name)) continue;
    if (entry.isDirectory()) yield* filesUnder(folder, `${prefix}${entry.name}/`);
    else yield prefix + entry.name;
  }
}

/** `settling` were changed a moment ago, and `held` are open for writing. */
export function lookAt(given: string, seen: Set<string>): { ready: Found[]; settling: Found[]; held: Found[] } {
  const folder = realpathSync(given);
  const fresh: (Found & { quiet: boolean })[] = [];
  for (const name of filesUnder(folder)) {
    const path = join(folder, name);
    const stat = orNothing(() => statSync(path));
    const id = `${stat?.mtimeMs} ${stat?.size} ${name}`;
    // By the change time, which a copy cannot set back.
    if (stat?.isFile() && !seen.has(id))
      fresh.push({ id, name, path, modified: stat.mtimeMs, quiet: Math.abs(Date.now() - stat.ctimeMs) >= QUIET_MS });
  }
  const writing = fresh.length > 0 ? openForWriting(folder) : new Set();
  const closed = fresh.filter(({ path }) => !writing.has(path)).sort((a, b) => a.modified - b.modified);
  return {
    ready: closed.filter(({ quiet }) => quiet),
    settling: closed.filter(({ quiet }) => !quiet),
    held: fresh.filter(({ path }) => writing.has(path)),
  };
}
