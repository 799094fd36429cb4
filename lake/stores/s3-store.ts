import { randomUUID } from "node:crypto";
import { createReadStream, createWriteStream } from "node:fs";
import { join } from "node:path";
import type { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { setTimeout as sleep } from "node:timers/promises";
import {
  DeleteObjectCommand,
  DeleteObjectsCommand,
  GetObjectCommand,
  HeadObjectCommand,
  ListObjectVersionsCommand,
  type ListObjectVersionsOutput,
  type ObjectVersion as S3Version,
  paginateListObjectsV2,
  PutObjectCommand,
  type S3Client,
} from "@aws-sdk/client-s3";
import { Upload } from "@aws-sdk/lib-storage";
import { sha256Of } from "./file-hash";
import type { ObjectStore, ObjectVersion, StoredObject } from "./object-store";

type Listed = StoredObject & ObjectVersion & { isLatest: boolean };

const statusOf = (error: unknown): number | undefined =>
  (error as { $metadata?: { httpStatusCode?: number } }).$metadata?.httpStatusCode;

/** A zone in a bucket. The bucket's own default encrypts what is written. */
export class S3Store implements ObjectStore {
  constructor(
    private readonly client: S3Client,
    private readonly bucket: string,
  ) {}

  uri(key: string): string {
    return `s3://${this.bucket}/${key}`;
  }

  async read(key: string): Promise<Buffer | undefined> {
    try {
      const { Body } = await this.client.send(new GetObjectCommand({ Bucket: this.bucket, Key: key }));
      return Buffer.from((await Body?.transformToByteArray()) ?? []);
    } catch (error) {
      if ((error as Error).name === "NoSuchKey") return undefined;
      throw error;
    }
  }

  async readEnd(key: string, bytes: number): Promise<Buffer> {
    const { Body } = await this.client.send(
      new GetObjectCommand({ Bucket: this.bucket, Key: key, Range: `bytes=-${bytes}` }),
    );
    return Buffer.from((await Body?.transformToByteArray()) ?? []);
  }

  async write(key: string, body: string | Buffer): Promise<void> {
    await this.client.send(new PutObjectCommand({ Bucket: this.bucket, Key: key, Body: body }));
  }

  async create(key: string, body: string): Promise<boolean> {
    for (let attempt = 1; ; attempt++) {
      try {
        await this.client.send(new PutObjectCommand({ Bucket: this.bucket, Key: key, Body: body, IfNoneMatch: "*" }));
        return true;
      } catch (error) {
        // The client repeats a put whose reply was lost, and then finds its own object in the way.
        if (statusOf(error) === 412) return (await this.read(key))?.toString() === body;
        // 409: a rival's put was under way, and may yet fail.
        if (statusOf(error) !== 409 || attempt === 8) throw error;
        await sleep(50 * attempt * Math.random());
      }
    }
  }

  async list(prefix: string): Promise<StoredObject[]> {
    const objects: StoredObject[] = [];
    for await (const page of paginateListObjectsV2({ client: this.client }, { Bucket: this.bucket, Prefix: prefix })) {
      objects.push(...(page.Contents ?? []).map(({ Key = "", Size = 0 }) => ({ key: Key, bytes: Size })));
    }
    return objects;
  }

  /** S3 lists forwards only, a thousand keys to a request. */
  async listLast(prefix: string, count: number, mark: string): Promise<string[]> {
    const entries: { name: string; isGroup: boolean }[] = [];
    const request = { Bucket: this.bucket, Prefix: prefix, Delimiter: mark };
    for await (const { CommonPrefixes = [], Contents = [] } of paginateListObjectsV2(
      { client: this.client },
      request,
    )) {
      entries.push(...CommonPrefixes.map(({ Prefix = "" }) => ({ name: Prefix, isGroup: true })));
      entries.push(...Contents.map(({ Key = "" }) => ({ name: Key, isGroup: false })));
    }
    entries.sort((a, b) => (a.name < b.name ? -1 : 1));
    let keys: string[] = [];
    // Where groups are small, twice as many are listed side by side each time.
    for (let width = 1; keys.length < count && entries.length > 0; width = Math.min(2 * width, 32)) {
      const lists = entries
        .splice(-width)
        .map(async ({ name, isGroup }) => (isGroup ? (await this.list(name)).map(({ key }) => key) : [name]));
      keys = [...(await Promise.all(lists)).flat(), ...keys];
    }
    return keys.slice(-count);
  }

  async remove(prefix: string): Promise<void> {
    await this.deleteAll((await this.list(prefix)).map(({ key }) => ({ Key: key })));
  }

  async purge(prefix: string): Promise<void> {
    await this.deleteAll((await this.allVersions(prefix)).map((one) => ({ Key: one.key, VersionId: one.versionId })));
  }

  private async deleteAll(objects: { Key: string; VersionId?: string }[]): Promise<void> {
    for (let start = 0; start < objects.length; start += 1000) {
      const { Errors: [failure] = [] } = await this.client.send(
        new DeleteObjectsCommand({
          Bucket: this.bucket,
          Delete: { Objects: objects.slice(start, start + 1000), Quiet: true },
        }),
      );
      if (failure) throw new Error(`Could not delete ${this.uri(failure.Key ?? "")}: ${failure.Message}`);
    }
  }

  async fetch(key: string, scratch: string, versionId?: string): Promise<string> {
    const path = join(scratch, randomUUID());
    const { Body } = await this.client.send(
      new GetObjectCommand({ Bucket: this.bucket, Key: key, VersionId: versionId }),
    );
    await pipeline(Body as Readable, createWriteStream(path));
    return path;
  }

  async upload(key: string, path: string): Promise<void> {
    await this.addVersion(key, path);
  }

  async addVersion(key: string, path: string, metadata?: Record<string, string>): Promise<string> {
    const params = { Bucket: this.bucket, Key: key, Body: createReadStream(path), Metadata: metadata };
    return (await new Upload({ client: this.client, params, partSize: 32 * 2 ** 20 }).done()).VersionId ?? "null";
  }

  /** A key's versions come newest first, and then those of the longer keys that start with it. */
  private async *versionPages(
    Prefix: string,
    firstPage?: number,
  ): AsyncGenerator<{ held: Listed[]; deleted: Listed[] }> {
    const listed = ({
      Key = "",
      VersionId = "null",
      LastModified = new Date(0),
      Size = 0,
      IsLatest = false,
    }: S3Version): Listed => ({
      key: Key,
      versionId: VersionId,
      time: LastModified,
      bytes: Size,
      isLatest: IsLatest,
    });
    for (let from: object | undefined = { MaxKeys: firstPage }; from;) {
      const page: ListObjectVersionsOutput = await this.client.send(
        new ListObjectVersionsCommand({ Bucket: this.bucket, Prefix, ...from }),
      );
      yield { held: (page.Versions ?? []).map(listed), deleted: (page.DeleteMarkers ?? []).map(listed) };
      from = page.IsTruncated
        ? { KeyMarker: page.NextKeyMarker, VersionIdMarker: page.NextVersionIdMarker }
        : undefined;
    }
  }

  private async *newestFirst(key: string, firstPage?: number): AsyncGenerator<ObjectVersion> {
    for await (const { held } of this.versionPages(key, firstPage))
      for (const { key: listed, versionId, time } of held) {
        if (listed !== key) return;
        yield { versionId, time };
      }
  }

  async versions(key: string): Promise<ObjectVersion[]> {
    const found: ObjectVersion[] = [];
    for await (const version of this.newestFirst(key)) found.push(version);
    return found.reverse();
  }

  /** The one that is asked for has usually just landed. */
  async version(key: string, versionId?: string): ReturnType<ObjectStore["version"]> {
    let found: (ObjectVersion & { rank: number }) | undefined;
    for await (const version of this.newestFirst(key, 8)) {
      if (found && version.time < found.time) break;
      if (found) found.rank++;
      else if (version.versionId === (versionId ?? version.versionId)) found = { ...version, rank: 0 };
    }
    return found;
  }

  async versionsAt(prefix: string, time: Date): Promise<(ObjectVersion & { key: string })[]> {
    const then = { held: new Map<string, Listed>(), deleted: new Map<string, Listed>() };
    for await (const page of this.versionPages(prefix))
      for (const kind of ["held", "deleted"] as const)
        for (const one of page[kind]) if (one.time <= time && !then[kind].has(one.key)) then[kind].set(one.key, one);
    const standing = [...then.held.values()].filter((version) => {
      const deletion = then.deleted.get(version.key);
      // Times are whole seconds, so within one only being the latest shows that the deletion came second.
      return !deletion || deletion.time < version.time || (+deletion.time === +version.time && !deletion.isLatest);
    });
    return standing.map(({ key, versionId, time }) => ({ key, versionId, time }));
  }

  async allVersions(prefix: string): ReturnType<ObjectStore["allVersions"]> {
    const found: Listed[] = [];
    for await (const { held } of this.versionPages(prefix)) found.push(...held);
    return found.map(({ isLatest: _, ...version }) => version);
  }

  async removeVersion(key: string, versionId?: string): Promise<void> {
    await this.client.send(new DeleteObjectCommand({ Bucket: this.bucket, Key: key, VersionId: versionId }));
  }

  hashOf(_version: unknown, path: string): Promise<string> {
    return sha256Of(path);
  }

  async metadata(key: string, versionId: string): Promise<Record<string, string>> {
    return (
      (await this.client.send(new HeadObjectCommand({ Bucket: this.bucket, Key: key, VersionId: versionId })))
        .Metadata ?? {}
    );
  }
}
