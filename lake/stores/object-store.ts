/** One zone: a bucket on AWS, a folder locally. A write is seen whole or not at all. */
export interface ObjectStore {
  /** The address that a job is given: `s3://…`, or a path. */
  uri(key: string): string;
  read(key: string): Promise<Buffer | undefined>;
  /** The last bytes of an object that is there. */
  readEnd(key: string, bytes: number): Promise<Buffer>;
  write(key: string, body: string | Buffer): Promise<void>;
  /** Writes only if the key is free, and says whether it did. Of several racing writers, one wins. */
  create(key: string, body: string): Promise<boolean>;
  /** The keys under a prefix that ends in "/", in ascending order. */
  list(prefix: string): Promise<StoredObject[]>;
  /**
   * The last `count` keys under a prefix, in ascending order. Keys that are alike up to `mark` are a group, and a store
   * may pass over the earlier groups unread.
   */
  listLast(prefix: string, count: number, mark: string): Promise<string[]>;
  /** Removes everything under a prefix that ends in "/". */
  remove(prefix: string): Promise<void>;
  /** The same, with the old versions that a bucket keeps, so that nothing can be had back. */
  purge(prefix: string): Promise<void>;
  /** A path at which the object can be read, and must not be changed. It may be a copy in `scratch`. */
  fetch(key: string, scratch: string, versionId?: string): Promise<string>;
  /** Stores a local file, which must not be changed afterwards. What is `transient` need not outlast a power cut. */
  upload(key: string, path: string, how?: "transient"): Promise<void>;
  /** Stores a copy of a local file as a key's newest version, keeps the earlier ones, and gives the version's id. With `take`, the file may itself become that copy. */
  addVersion(key: string, path: string, metadata?: Record<string, string>, how?: "take"): Promise<string>;
  /** One version of a key, the newest by default. `rank` counts the earlier ones of the same time. */
  version(key: string, versionId?: string): Promise<(ObjectVersion & { rank: number }) | undefined>;
  /** For each key under a prefix, the version that it had at a time, unless it had none or had been deleted. */
  versionsAt(prefix: string, time: Date): Promise<(ObjectVersion & { key: string })[]>;
  /** Every version of every key under a prefix. A folder's plain files have no id. */
  allVersions(prefix: string): Promise<(StoredObject & Partial<ObjectVersion> & { time: Date })[]>;
  /** Removes a version for good, or without an id, a key. */
  removeVersion(key: string, versionId?: string): Promise<void>;
  /** The SHA-256 of a version that was fetched to `path`. Where a store can, versions with one hash then share their space. */
  hashOf(version: { key: string; versionId: string }, path: string): Promise<string>;
  /** Oldest first. */
  versions(key: string): Promise<ObjectVersion[]>;
}

export interface StoredObject {
  key: string;
  bytes: number;
}

export interface ObjectVersion {
  versionId: string;
  time: Date;
}
