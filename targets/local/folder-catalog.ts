import { randomUUID } from "node:crypto";
import { existsSync, readdirSync, readlinkSync } from "node:fs";
import { mkdir, rename, symlink } from "node:fs/promises";
import { join, relative, resolve } from "node:path";
import type { Catalog } from "@lakegate/functions/platform";
import { batchSlug } from "@lakegate/lake/zones";

/** A link for each batch, so that any tool reads a dataset's published rows as `catalog/<dataset>/<any>/<any>.parquet`. */
export function folderCatalog(root: string): Catalog {
  return {
    crawl(table, location) {
      return this.point(table, "stream", location);
    },
    async point(table, batchId, location) {
      const folder = join(root, table);
      const partial = join(root, `.partial-${randomUUID()}`);
      await mkdir(folder, { recursive: true });
      await symlink(relative(folder, location), partial);
      await rename(partial, join(folder, batchSlug(batchId)));
    },
  };
}

export function folderPointers(folder: string): Map<string, string> {
  const links = existsSync(folder) ? readdirSync(folder, { withFileTypes: true }) : [];
  return new Map(
    links
      .filter((link) => link.isSymbolicLink())
      .map(({ name }) => [name, resolve(folder, readlinkSync(join(folder, name)))]),
  );
}
