import { chmodSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { classArchive } from "@lakegate/targets/local/class-archive";
import { missingJava } from "@lakegate/targets/local/spark";
import { Lakegate, monthArgs } from "./support/command";
import { ROOT, scratch } from "./support/files";
import { describeNeeding } from "./support/needs";
import { yellowMonth } from "./support/trips";

describeNeeding("--engine spark", missingJava(), () => {
  test("loads a month, in a home with an awkward name, and keeps its rejects", async () => {
    const lakegate = new Lakegate(ROOT, { LAKEGATE_HOME: join(scratch(), "Zoë's home [1]") });
    const { path, good, rows } = await yellowMonth("2024-09");
    expect(await lakegate.month("yellow_trips", "2024-09", path, "--engine", "spark")).toMatchObject({
      exit: 0,
      message: null,
      status: "published",
      engine: "spark",
      rows: { read: rows, published: good, rejected: rows - good },
    });
    expect(await lakegate.query("SELECT count(*) AS n FROM yellow_trips")).toEqual([{ n: good }]);
    expect(await lakegate.json("rejects", "last")).toHaveLength(rows - good);

    // That run, or an earlier one, has archived Spark's classes. With this option a JVM that cannot use them stops.
    expect(classArchive(scratch()).javaOptions).toEqual([expect.stringMatching(/^-XX:SharedArchiveFile=/)]);
    const strict = new Lakegate(ROOT, { JAVA_TOOL_OPTIONS: "-Xshare:on" });
    expect(await strict.month("yellow_trips", "2024-09", path, "--engine", "spark")).toMatchObject({ exit: 0 });
  });
});

test.each([
  ["no Java", undefined, /needs Java 17, and .* was not found/],
  ["Java 8", 'java version "1.8.0_292"', /needs Java 17, and .* is Java 8\./],
])("with %s, --engine spark says so and starts no run", async (_, banner, message) => {
  const home = scratch();
  if (banner) {
    mkdirSync(join(home, "bin"));
    writeFileSync(join(home, "bin/java"), `#!/bin/sh\necho '${banner}' >&2\n`);
    chmodSync(join(home, "bin/java"), 0o755);
  }
  const lakegate = new Lakegate(ROOT, { JAVA_HOME: home });
  const { path } = await yellowMonth("2024-09");
  const ending = await lakegate.call(...monthArgs("yellow_trips", "2024-09", path), "--engine", "spark");
  expect(ending).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
  expect(await lakegate.json("status")).toEqual([]);
});
