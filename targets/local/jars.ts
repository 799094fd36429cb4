// Java libraries, fetched on first use by the Ivy that comes with Spark.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cached } from "../cache";
import { javaCommand, sparkHome } from "./spark";

const PINNED = /^([\w.-]+):([\w.-]+):(\d[\w.-]*)$/;

function fetchInto(folder: string, coordinate: string, transitive: boolean): void {
  const [group, name, version] = coordinate.split(":");
  const dependency = `<dependency org="${group}" name="${name}" rev="${version}" transitive="${transitive}" conf="default"/>`;
  writeFileSync(
    join(folder, "ivy.xml"),
    `<ivy-module version="2.0"><info organisation="lakegate" module="jars"/><dependencies>${dependency}</dependencies></ivy-module>`,
  );
  const ivy = ["-Divy.default.ivy.user.dir=" + folder, "-cp", join(sparkHome(), "jars/*"), "org.apache.ivy.Main"];
  const pattern = "jars/[organisation]-[artifact]-[revision](-[classifier]).[ext]";
  const args = [...ivy, "-ivy", "ivy.xml", "-types", "jar", "bundle", "-retrieve", pattern, "-warn"];
  const { status, error, stdout, stderr } = spawnSync(javaCommand(), args, { cwd: folder, encoding: "utf8" });
  if (status === 0 && existsSync(join(folder, "jars"))) return;
  const said = error?.message ?? (stdout + stderr).trim().split(/\n+/).slice(-8).join("\n");
  throw new Error(`Could not fetch ${coordinate}: ${said}`);
}

function folderOf(coordinate: string, transitive: boolean): string {
  if (!PINNED.test(coordinate)) throw new Error(`${coordinate} is not group:artifact:version, with one exact version.`);
  return cached(
    `jars-${coordinate.replaceAll(":", "_")}${transitive ? "-all" : ""}`,
    `Fetching ${coordinate}`,
    (partial) => {
      fetchInto(partial, coordinate, transitive);
      return join(partial, "jars");
    },
  );
}

/** The jars of `group:artifact:version` coordinates. Their dependencies come only if asked for: Spark has most. */
export function jarsFor(coordinates: string[], { transitive = false }: { transitive?: boolean } = {}): string[] {
  return coordinates.flatMap((coordinate) => {
    const folder = folderOf(coordinate, transitive);
    return readdirSync(folder)
      .sort()
      .map((name) => join(folder, name));
  });
}
