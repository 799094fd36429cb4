import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { notify } from "./notices";

export function cacheFolder(): string {
  const { LAKEGATE_CACHE, XDG_CACHE_HOME } = process.env;
  return resolve(LAKEGATE_CACHE || join(XDG_CACHE_HOME || join(homedir(), ".cache"), "lakegate"));
}

/**
 * A folder that is made on first use. `build` is given an empty folder, and names the one to keep: that, or one inside
 * it. It is moved into place whole, so that a crash or a rival leaves no half of one.
 */
export function cached(name: string, doing: string, build: (partial: string) => string): string {
  const folder = join(cacheFolder(), name);
  if (existsSync(folder)) return folder;
  notify(`${doing} into ${folder}. This happens once.`);
  mkdirSync(cacheFolder(), { recursive: true });
  const partial = mkdtempSync(`${folder}.partial-`);
  try {
    renameSync(build(partial), folder);
  } catch (error) {
    if (!existsSync(folder)) throw error;
  } finally {
    rmSync(partial, { recursive: true, force: true });
  }
  return folder;
}
