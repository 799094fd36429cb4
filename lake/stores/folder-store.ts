import { randomUUID } from "node:crypto";
import {
  closeSync,
  constants,
  copyFileSync,
  createReadStream,
  type Dirent,
  existsSync,
  fsync,
  linkSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { copyFile, rm } from "node:fs/promises";
import { basename, dirname, join, resolve, sep } from "node:path";
import { buffer } from "node:stream/consumers";
import { promisify } from "node:util";
import { sha256Of } from "./file-hash";
import type { ObjectStore, ObjectVersion, StoredObject } from "./object-store";

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes((error as { code?: string } | undefined)?.code ?? "");
}

const PARTIAL = ".partial-";
/** A folder has no versions of its own. They are kept here, and a key is a link to its newest. */
const VERSIONS = "versions/";
const BY_HASH = "by-hash/";

const versionNamed = (versionId: string): ObjectVersion => ({ versionId, time: new Date(parseInt(versionId, 10)) });

/** A zone in a folder. Files are written beside their place and then moved or linked into it, which is atomic. */
export class FolderStore implements ObjectStore {
  private readonly root: string;
  /** Of the versions that were copied in and hashed while the disk took them, until each is asked for. */
  private readonly hashes = new Map<string, string>();

  constructor(root: string) {
    this.root = resolve(root);
  }

  uri(key: string): string {
    const path = join(this.root, key);
    if (!`${path}${sep}`.startsWith(`${this.root}${sep}`)) throw new Error(`The key ${key} leads out of its zone.`);
    return path;
  }

  /** Documents are small, and there can be thousands: a turn of the event loop for each would cost more than the read. */
  // eslint-disable-next-line @typescript-eslint/require-await
  async read(key: string): Promise<Buffer | undefined> {
    try {
      return readFileSync(this.uri(key));
    } catch (error) {
      if (hasCode(error, "ENOENT")) return undefined;
      throw error;
    }
  }

  async readEnd(key: string, bytes: number): Promise<Buffer> {
    const start = Math.max(0, statSync(this.uri(key)).size - bytes);
    return buffer(createReadStream(this.uri(key), { start }));
  }

  async write(key: string, body: string | Buffer): Promise<void> {
    await this.place(key, (partial) => writeDurably(partial, body), renameSync);
  }

  async create(key: string, body: string): Promise<boolean> {
    try {
      await this.place(key, (partial) => writeDurably(partial, body), linkSync);
      return true;
    } catch (error) {
      if (hasCode(error, "EEXIST")) return false;
      throw error;
    }
  }

  list(prefix: string): Promise<StoredObject[]> {
    return Promise.resolve(this.walk(prefix).sort((a, b) => (a.key < b.key ? -1 : 1)));
  }

  async listLast(prefix: string, count: number): Promise<string[]> {
    return (await this.list(prefix)).slice(-count).map(({ key }) => key);
  }

  async remove(prefix: string): Promise<void> {
    await rm(this.uri(prefix), { recursive: true, force: true });
  }

  purge(prefix: string): Promise<void> {
    return this.remove(prefix);
  }

  fetch(key: string, _scratch: string, versionId?: string): Promise<string> {
    const path = this.uri(versionId === undefined ? key : `${VERSIONS}${key}/${versionId}`);
    statSync(path);
    return Promise.resolve(path);
  }

  async addVersion(key: string, path: string, _metadata?: unknown, how?: "take"): Promise<string> {
    const times = this.entries(`${VERSIONS}${key}/`).map(({ name }) => parseInt(name, 10) + 1 || 0);
    const versionId = `${times.reduce((a, b) => Math.max(a, b), Date.now())}-${randomUUID().slice(0, 8)}`;
    const version = `${VERSIONS}${key}/${versionId}`;
    // Copied, not linked: its owner may go on to change the original.
    const copy = async (partial: string): Promise<void> => {
      await copyFile(path, partial, constants.COPYFILE_FICLONE);
      const [sha256] = await Promise.all([sha256Of(partial), flush(partial)]);
      this.hashes.set(version, sha256);
    };
    await (how ? this.upload(version, path) : this.place(version, copy, renameSync));
    await this.upload(key, this.uri(version));
    return versionId;
  }

  /**
   * `addVersion` for thousands of files that stay where they are: it does not wait for the disk, and the same file
   * gives the same version again.
   */
  keepVersion(key: string, path: string, modified: number): string {
    const versionId = `${String(Math.floor(modified)).padStart(13, "0")}-${statSync(path).size}`;
    const [version, newest] = [this.uri(`${VERSIONS}${key}/${versionId}`), this.uri(key)];
    const partial = join(dirname(version), PARTIAL + randomUUID());
    for (const file of [version, newest]) mkdirSync(dirname(file), { recursive: true });
    copyFileSync(path, partial);
    renameSync(partial, version);
    linkSync(version, partial);
    renameSync(partial, newest);
    return versionId;
  }

  /** A version's id starts with its time, so its name is all that has to be read. */
  versions(key: string): Promise<ObjectVersion[]> {
    const ids = this.entries(`${VERSIONS}${key}/`).flatMap((entry) => (entry.isFile() ? [entry.name] : []));
    return Promise.resolve(ids.sort().map(versionNamed));
  }

  async version(key: string, versionId?: string): ReturnType<ObjectStore["version"]> {
    const id = versionId ?? (await this.versions(key)).at(-1)?.versionId;
    const isThere = id !== undefined && /^[\w-]+$/.test(id) && existsSync(this.uri(`${VERSIONS}${key}/${id}`));
    return isThere ? { ...versionNamed(id), rank: 0 } : undefined;
  }

  private async versionsUnder(prefix: string): Promise<(StoredObject & ObjectVersion)[]> {
    const stored = await this.list(VERSIONS + prefix);
    return stored.map(({ key, bytes }) => ({
      key: dirname(key).slice(VERSIONS.length),
      ...versionNamed(basename(key)),
      bytes,
    }));
  }

  async versionsAt(prefix: string, time: Date): Promise<(ObjectVersion & { key: string })[]> {
    const then = (await this.versionsUnder(prefix)).filter((version) => version.time <= time);
    return [...new Map(then.map(({ bytes: _, ...version }) => [version.key, version])).values()];
  }

  async allVersions(prefix: string): ReturnType<ObjectStore["allVersions"]> {
    const versions = await this.versionsUnder(prefix);
    const versioned = new Set(versions.map(({ key }) => key));
    const plain = (await this.list(prefix)).filter(({ key }) => !versioned.has(key));
    return [...versions, ...plain.map((file) => ({ ...file, time: statSync(this.uri(file.key)).mtime }))];
  }

  async removeVersion(key: string, versionId?: string): Promise<void> {
    const inodeOf = (name: string): number | undefined => statSync(this.uri(name), { throwIfNoEntry: false })?.ino;
    // Of two versions that came at once, either can be the one under the key.
    const isShown = inodeOf(key) === inodeOf(`${VERSIONS}${key}/${versionId}`);
    if (versionId === undefined || isShown || (await this.versions(key)).at(-1)?.versionId === versionId)
      await rm(this.uri(key), { force: true });
    if (versionId !== undefined) await rm(this.uri(`${VERSIONS}${key}/${versionId}`), { force: true });
  }

  async hashOf({ key, versionId }: { key: string; versionId: string }, path: string): Promise<string> {
    const version = `${VERSIONS}${key}/${versionId}`;
    const sha256 = this.hashes.get(version) ?? (await sha256Of(path));
    this.hashes.delete(version);
    await this.share(key, versionId, sha256);
    return sha256;
  }

  /** Links it to the first version that had these bytes. No version is ever changed. */
  private async share(key: string, versionId: string, sha256: string): Promise<void> {
    const [own, note] = [`${VERSIONS}${key}/${versionId}`, `${BY_HASH}${sha256}`];
    const first = (await this.read(note))?.toString();
    const found = first === undefined ? undefined : statSync(this.uri(first), { throwIfNoEntry: false });
    if (first === undefined || !found) {
      // Losing this note would cost only space, so it does not wait for the disk.
      mkdirSync(this.uri(BY_HASH), { recursive: true });
      return writeFileSync(this.uri(note), own);
    }
    const mine = statSync(this.uri(own));
    if (!found.isFile() || found.size !== mine.size || found.ino === mine.ino) return;
    const isNewest = statSync(this.uri(key), { throwIfNoEntry: false })?.ino === mine.ino;
    for (const place of isNewest ? [own, key] : [own]) await this.upload(place, this.uri(first));
  }

  async upload(key: string, path: string, how?: "transient"): Promise<void> {
    const fill = async (partial: string): Promise<void> => {
      if (!isLinked(path, partial)) await copyFile(path, partial);
      if (!how) await flush(partial);
    };
    await this.place(key, fill, renameSync);
  }

  private entries(prefix: string): Dirent[] {
    try {
      return readdirSync(this.uri(prefix), { withFileTypes: true }).filter(({ name }) => !name.startsWith(PARTIAL));
    } catch (error) {
      if (hasCode(error, "ENOENT")) return [];
      throw error;
    }
  }

  private walk(prefix: string): StoredObject[] {
    return this.entries(prefix).flatMap((entry) => {
      const key = prefix + entry.name;
      if (entry.isDirectory()) return this.walk(`${key}/`);
      const size = statSync(this.uri(key), { throwIfNoEntry: false })?.size;
      return size === undefined ? [] : [{ key, bytes: size }];
    });
  }

  /** Only what waits for the disk leaves this thread. For the rest, handing it over costs more than the work. */
  private async place(
    key: string,
    fill: (partial: string) => Promise<void>,
    reveal: (partial: string, path: string) => void,
  ): Promise<void> {
    const path = this.uri(key);
    const partial = join(dirname(path), PARTIAL + randomUUID());
    mkdirSync(dirname(path), { recursive: true });
    try {
      await fill(partial);
      reveal(partial, path);
    } finally {
      rmSync(partial, { force: true });
    }
  }
}

export function isLinked(from: string, to: string): boolean {
  try {
    linkSync(from, to);
    return true;
  } catch {
    return false;
  }
}

export async function flush(path: string): Promise<void> {
  const file = openSync(path, "r");
  await promisify(fsync)(file).finally(() => closeSync(file));
}

async function writeDurably(path: string, body: string | Buffer): Promise<void> {
  writeFileSync(path, body, { flag: "wx" });
  await flush(path);
}
