import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { zipSync } from "fflate";

/** Contents, by path inside an archive. */
export type Files = Record<string, Buffer>;

/** The files under a folder that `wanted` matches, placed under `prefix`. */
export function filesUnder(folder: string, prefix: string, wanted: RegExp): Files {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .map((path) => path.replaceAll(sep, "/"))
    .filter((path) => wanted.test(path) && statSync(join(folder, path)).isFile());
  return Object.fromEntries(paths.map((path) => [`${prefix}/${path}`, readFileSync(join(folder, path))]));
}

const inOrder = (files: Files): [string, Buffer][] => Object.entries(files).sort(([a], [b]) => (a < b ? -1 : 1));

/** Covers names as well as contents. */
export function hashOf(files: Files): string {
  const hash = createHash("sha256");
  for (const [path, body] of inOrder(files)) hash.update(`${path}\0${body.length}\0`).update(body);
  return hash.digest("hex").slice(0, 32);
}

/** The same files give the same bytes, so an apply changes only what has changed. */
export function zip(files: Files): Uint8Array {
  // Zip times are local, and Lambda must be able to read every file.
  const fixed = { mtime: new Date(2020, 0, 1), os: 3, attrs: 0o100644 * 2 ** 16 };
  return zipSync(Object.fromEntries(inOrder(files)), { level: 1, ...fixed });
}
