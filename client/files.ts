// Turns the paths that a caller gives into the files that are delivered, each under its key.
import { accessSync, constants, readdirSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { isMarker } from "@lakegate/lake/landing";
import { UsageError } from "@lakegate/lake/usage-error";
import { notify } from "@lakegate/targets/notices";

export interface NamedFile {
  path: string;
  /** Its key under `landing/<dataset>/`. */
  name: string;
  /** The folder that its name starts from, unless the caller chose the name. */
  folder?: string;
}

/** With its dataset's prefix, a key must fit S3's 1,024 bytes. */
const MOST_KEY_BYTES = 900;

export function checkReadable(file: string): void {
  const found = statSync(file, { throwIfNoEntry: false });
  if (!found) throw new UsageError(`There is no file ${file}.`);
  if (!found.isFile()) throw new UsageError(`${file} is not a file.`);
  accessSync(file, constants.R_OK);
}

const isFolder = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
const inOrder = new Intl.Collator("en", { numeric: true });

/** Paths inside it, in the order of their names. A hidden folder is listed, and not entered. */
function* namesUnder(folder: string, prefix: string, above: string[]): Generator<string> {
  const real = realpathSync(join(folder, prefix));
  if (above.includes(real)) return;
  for (const entry of readdirSync(real).sort((a, b) => inOrder.compare(a, b))) {
    if (entry === "_delta_log" || entry === ".hoodie")
      throw new UsageError(
        `${join(folder, prefix)} is a Delta or Hudi table, whose files hold deleted rows too. Export it first.`,
      );
    if (entry.startsWith(".") || !isFolder(join(real, entry))) yield prefix + entry;
    else yield* namesUnder(folder, `${prefix}${entry}/`, [...above, real]);
  }
}

function filesAt(path: string): (NamedFile & { isData: boolean })[] {
  if (!isFolder(path)) {
    checkReadable(path);
    return [{ path, name: basename(path), folder: dirname(resolve(path)), isData: !isMarker(basename(path)) }];
  }
  const names = [...namesUnder(path, "", [])];
  if (names.length === 0) throw new UsageError(`The folder ${path} has no files.`);
  const isData = (name: string): boolean => !isMarker(`${basename(path)}/${name}`) && !basename(name).startsWith(".");
  return names.map((name) => ({ path: join(path, name), name, folder: resolve(path), isData: isData(name) }));
}

function namedAs(paths: string[], name: string): NamedFile {
  const [path = ""] = paths;
  if (paths.length > 1 || isFolder(path)) throw new UsageError("--as names one file.");
  if (/(^|\/)\.{0,2}(\/|$)|\p{Cc}/u.test(name) || Buffer.byteLength(name) > MOST_KEY_BYTES || isMarker(name))
    throw new UsageError(`${JSON.stringify(name)} cannot be a key. Give a relative path, such as eu/orders.csv.`);
  checkReadable(path);
  return { path, name };
}

export function deliveredFiles(paths: string[], as?: string): NamedFile[] {
  if (as !== undefined) return [namedAs(paths, as)];
  const all = paths.flatMap(filesAt);
  const passed = all.filter(({ isData }) => !isData).map(({ name }) => name);
  if (passed.length > 0)
    notify(
      `Passed over, as markers or hidden: ${passed.slice(0, 5).join(", ")}${passed.length > 5 ? ` and ${passed.length - 5} more` : ""}.`,
    );
  const files = all.filter(({ isData }) => isData);
  for (const { path } of files) checkReadable(path);
  return files;
}
