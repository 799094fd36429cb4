// A JVM spends seconds reading and checking Spark's classes. From an archive it maps them, ready made.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { cached, cacheFolder } from "../cache";
import { javaCommand, javaVersion, sparkClassPath, sparkHome } from "./spark";

const ARCHIVE = "classes.jsa";

export interface ClassArchive {
  javaOptions: string[];
  /** Where there is no archive yet: makes it from the classes that the job loaded. Call it once its JVM has ended. */
  make?: () => void;
}

/** For a job that needs no jars but Spark's own. A JVM passes over an archive that does not fit it. */
export function classArchive(scratch: string): ClassArchive {
  const madeFrom = [javaVersion(), sparkClassPath(), statSync(join(sparkHome(), "jars")).mtimeMs];
  const name = `spark-classes-${createHash("sha256").update(madeFrom.join()).digest("hex").slice(0, 12)}`;
  const folder = join(cacheFolder(), name);
  if (existsSync(folder)) {
    const archive = join(folder, ARCHIVE);
    return { javaOptions: existsSync(archive) ? [`-XX:SharedArchiveFile=${archive}`] : [] };
  }
  const list = join(scratch, "classes.txt");
  const dump = (partial: string): string => {
    const archive = join(partial, ARCHIVE);
    const options = ["-XX:+UseParallelGC", `-XX:SharedClassListFile=${list}`, `-XX:SharedArchiveFile=${archive}`];
    const args = ["-Xshare:dump", ...options, "-cp", sparkClassPath()];
    const { status, signal } = spawnSync(javaCommand(), args, { cwd: partial, stdio: "ignore" });
    if (signal === "SIGINT" || signal === "SIGTERM") throw new Error("Interrupted.");
    // A Java that cannot make one leaves the folder empty, and is not asked again.
    if (status !== 0) rmSync(archive, { force: true });
    return partial;
  };
  return {
    javaOptions: [`-XX:DumpLoadedClassList=${list}`],
    make() {
      try {
        cached(name, "Archiving Spark's classes, for a quicker start,", dump);
      } catch {
        // The run does not need it, and the next one tries again.
      }
    },
  };
}
