import { existsSync, readdirSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import type { Plan } from "@lakegate/contracts/plan";
import { admit } from "@lakegate/door/admit";
import { withDuckDB } from "@lakegate/lake/duckdb";
import { engineTask, type Judged, readOutput } from "./engine";
import { scratch } from "./files";
import { askSpark } from "./spark";

export const admitForSpark = (plan: Plan, path: string, name = basename(path)) =>
  withDuckDB(tmpdir(), (connection) => admit(connection, { path, name, plan, folder: scratch(), forSpark: true }));

/** Runs files of any format through the door and the Spark engine, all in one session. */
export async function deliverOnSpark(cases: { plan: Plan; path: string }[]): Promise<Judged[]> {
  const tasks = [];
  for (const { plan, path } of cases) {
    const admitted = await admitForSpark(plan, path);
    const task = engineTask(plan, admitted.binding, "spark");
    tasks.push({
      ...task,
      input: { uri: admitted.path },
      published: join(scratch(), "rows"),
      rejects: join(scratch(), "rejects"),
    });
  }
  const files = (folder: string) =>
    (existsSync(folder) ? readdirSync(folder) : [])
      .filter((name) => name.endsWith(".parquet"))
      .map((name) => join(folder, name));
  const answers = await askSpark(tasks.map((transform) => ({ transform })));
  return Promise.all(
    tasks.map(({ published, rejects }, at) => {
      if (!answers[at]!.result) throw new Error(`${cases[at]!.path}: ${JSON.stringify(answers[at])}`);
      return readOutput({ result: answers[at]!.result, published: files(published), rejects: files(rejects) });
    }),
  );
}
