// Drives the product and the model through one history, and compares them after each step.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import type { DuckDBConnection } from "@duckdb/node-api";
import { rollback } from "@lakegate/client/changes/rollback";
import { health } from "@lakegate/client/health";
import { ingest } from "@lakegate/client/ingest";
import { newestRuns } from "@lakegate/client/ledger";
import { Session } from "@lakegate/client/session";
import { stream } from "@lakegate/client/stream";
import { upkeep } from "@lakegate/client/upkeep";
import type { RunRecord } from "@lakegate/lake/ledger/run-record";
import type { Target } from "@lakegate/targets/target";
import { type Action, Actions } from "./actions";
import * as model from "./dataset";
import { allowed, type History, type Step } from "./histories";
import { interruptibly, killed } from "./mortal";
import { expected, observed, Searcher, secretsOf } from "./observe";
import { contractText, infer, SHOPS, writeContract, writeShops } from "./project";
import type { Contract } from "./reading";

/** Where a history is played. */
export interface Venue {
  root: string;
  home: string;
  /** On AWS: deploys the contracts as they stand. */
  deploy?(): Promise<void>;
}

type Result = { ending: model.Ending | "failed" | undefined; runs: RunRecord[]; words: string };

/** A refusal names its cause and the way on. Any other failure is a fault. */
const NAMED = /`lakegate \w+|has expired, or was erased|cannot be rebuilt/;

async function resultOf({ run }: Pick<Action, "run">): Promise<Result> {
  try {
    const runs = await run();
    const last = runs.find(({ status }) => status !== "published") ?? runs[0];
    const words = runs.map(({ status, reason, message }) => `${status} ${reason ?? ""} ${message ?? ""}`).join("; ");
    if (last?.status === "failed") return { ending: NAMED.test(last.message!) ? "refused" : "failed", runs, words };
    return {
      ending: (last?.status === "skipped" ? last.reason!.toLowerCase() : last?.status) as model.Ending,
      runs,
      words,
    };
  } catch (error) {
    if ((error as Error).name !== "UsageError") throw error;
    return { ending: "refused", runs: [], words: (error as Error).message };
  }
}

class Play {
  private datasets: model.Dataset[];
  private readonly actions: Actions;
  private readonly searcher: Searcher;
  /** Whether every run since the last rebuild, or ever, has masked the mails. */
  private isMasked: boolean;

  constructor(
    private readonly venue: Venue,
    private readonly session: Session,
    private readonly target: Target,
    private readonly duck: DuckDBConnection,
    private readonly said: string[],
    contract: Contract,
  ) {
    this.datasets = [
      { contract, shops: [], batches: {}, quarantine: [], turnedAway: [], erasures: [], loadedUnder: [], raw: [] },
    ];
    this.actions = new Actions(session, target, () => this.datasets);
    this.searcher = new Searcher(venue.home, duck);
    this.isMasked = contract.masksMail;
  }

  private get dataset(): model.Dataset {
    return this.datasets[0]!;
  }

  async step(step: Step): Promise<void> {
    const { actions, session } = this;
    switch (step.do) {
      case "add a shop": {
        const shops = [...this.dataset.shops, `s${this.dataset.shops.length}`];
        this.said.push(`lakegate ingest shops  # ${shops.join(" ")}`);
        await ingest(session, "shops", [writeShops(this.venue.root, shops)], {});
        for (const one of this.datasets) one.shops = shops;
        return;
      }
      case "upkeep":
        // It brings a lakehouse's layers to today's contract, and refuses one that needs a rebuild.
        if (this.dataset.contract.tables.includes("lakehouse") && !this.datasets.every(model.fitsToday)) return;
        return this.act({ said: "upkeep t", run: () => upkeep(session, "t", {}).then(() => []), apply: model.expire });
      case "change the contract": {
        const contract = allowed({ ...this.dataset.contract, ...step.change });
        if (
          model.isStream(this.dataset) &&
          !this.dataset.loadedUnder
            .concat(this.dataset.contract)
            .every((one) => one.cidIsText === contract.cidIsText && one.masksMail === contract.masksMail)
        )
          return;
        // An apply takes a table that the contract no longer names out of the catalog, and a rebuild must follow.
        const losesTable = this.dataset.loadedUnder.some(({ tables }) =>
          tables.some((one) => !contract.tables.includes(one)),
        );
        const mustRebuild = this.venue.deploy && losesTable;
        if (mustRebuild && model.rebuild({ ...structuredClone(this.dataset), contract }) !== "published") return;
        this.said.push(`# contracts/t.ts: ${contractText(contract)}`);
        writeContract(this.venue.root, "t", contractText(contract));
        await this.venue.deploy?.();
        for (const one of this.datasets) one.contract = contract;
        this.isMasked &&= contract.masksMail;
        return step.rebuild || mustRebuild ? this.step({ do: "rebuild" }) : this.compare();
      }
      case "deliver out of order": {
        if (this.dataset.contract.source === "monthly" || model.isStream(this.dataset)) return this.step(step.first);
        const late = await actions.land(actions.newFile(step.first));
        // S3's times are whole seconds.
        await sleep(this.venue.deploy ? 1100 : 2);
        await this.step(step.second);
        return this.act(late);
      }
      case "withdraw a quarantine":
        return this.withdrawQuarantine(step.which);
      case "kill": {
        const action = await actions.of(step.command);
        return action && this.kill(action, step.write, step.withdraw && step.command.do === "deliver");
      }
      case "two at once": {
        const second = await actions.of(step.second);
        if (!second || !this.datasets.every(model.fitsToday)) return this.step(step.first);
        return this.together((await actions.of(step.first))!, second);
      }
      default: {
        const action = await actions.of(step);
        return action && this.act(action);
      }
    }
  }

  /** Keeps the datasets in which the actions, in this order, end as they did. */
  private after(datasets: model.Dataset[], ...done: [Action, Result?][]): model.Dataset[] {
    return structuredClone(datasets).filter((dataset) =>
      done.every(([action, result]) => {
        const ending = action.apply(dataset);
        return !result || (ending ? ending === result.ending : !["failed", "refused"].includes(result.ending!));
      }),
    );
  }

  private async run(action: Action): Promise<Result> {
    const at = this.said.push(`lakegate ${action.said}`) - 1;
    const result = await resultOf(action);
    this.said[at] += `\n    → ${result.words.slice(0, 300)}`;
    return result;
  }

  private async act(action: Action): Promise<void> {
    const result = await this.run(action);
    const datasets = this.after(this.datasets, [action, result]);
    if (datasets.length === 0)
      throw new Error(`It ended as ${result.ending}, and not as ${action.apply(this.dataset)}.`);
    this.datasets = datasets;
    await this.settle(action, result);
  }

  private async settle(action: Action, { runs, ending }: Result): Promise<void> {
    // A delivery that does not fit would wait for a rebuild.
    const misfit = /^(ingest|run|replay|\()/.test(action.said) && ending === "refused" && runs[0];
    if (misfit) await this.withdraw(misfit, ["published"]);
    if (runs.some(({ request, status }) => request.delivery.kind === "rebuild" && status === "published"))
      this.isMasked = this.dataset.contract.masksMail;
    await this.compare();
    if (action.said.startsWith("erase") && !this.venue.deploy) await this.checkRawFiles();
  }

  private async withdraw({ runId }: RunRecord, endings: Result["ending"][]): Promise<Result> {
    const run = () => rollback(this.session, runId, {});
    const result = await this.run({ said: "rollback RUN  # to withdraw that", run, apply: () => undefined });
    expect(endings).toContain(result.ending);
    const { quarantines, failures } = (await health(this.session, "t"))[0]!;
    if (result.ending === "published") expect([...quarantines, ...failures]).not.toContain(runId);
    return result;
  }

  private async withdrawQuarantine(which: number): Promise<void> {
    const { copy, at } = this.dataset.quarantine[which % this.dataset.quarantine.length] ?? {};
    const run = this.actions.runs.get(copy!);
    // A month's copy does not tell its sendings apart.
    const isOnly = this.dataset.quarantine.filter((one) => one.copy === copy).length === 1;
    if (run?.status !== "quarantined" || !isOnly || !at) return;
    await this.withdraw(run, ["published"]);
    for (const one of this.datasets)
      for (const list of ["quarantine", "turnedAway"] as const)
        one[list] = one[list].filter((sent) => sent.copy !== copy);
    await this.compare();
  }

  private async kill(action: Action, write: number, withdraws: boolean): Promise<void> {
    const before = this.datasets;
    const known = (await newestRuns(this.target, 1)).runs[0]?.runId ?? "";
    let result: Result | undefined;
    this.said.push(`# Killed before write ${write}, if it gets there:`);
    if (!(await killed(this.venue.home, write, async () => (result = await this.run(action))))) {
      this.datasets = this.after(before, [action, result]);
      return this.settle(action, result!);
    }
    const [run] = (await newestRuns(await this.session.target(), 1)).runs.filter(({ runId }) => runId > known);
    this.datasets = [...before, ...this.after(before, [action])];
    // A failed run may have left some of an erasure, or of a replay's files. All else is whole or not at all.
    if (!/^(erase|replay --[qr])/.test(action.said)) await this.compare(true);
    if (withdraws && run?.status === "failed") {
      if ((await this.withdraw(run, ["published", "refused", "quarantined"])).ending === "published") {
        this.datasets = before.flatMap((dataset) => [dataset, ...withdrawn(dataset, action.sending!.file)]);
        return this.compare();
      }
    }
    if (action.sending && run?.status === "failed" && !this.datasets.every(model.fitsToday))
      await this.withdraw(run, ["published"]);
    const again = await this.run(action);
    // The same command finishes the job. It may find nothing left to do.
    const finished = this.after(before, [action]);
    const isDone = again.ending === "refused" && action.said.startsWith("rollback");
    this.datasets = [...(isDone ? finished : []), ...this.after([...before, ...finished], [action, again])];
    if (this.datasets.length === 0) throw new Error(`Given again, it ended as ${again.ending}.`);
    await this.settle(action, again);
  }

  /** The tables must be as after one and then the other. One that fails beside the other is given again. */
  private async together(...pair: [Action, Action]): Promise<void> {
    this.said.push("# These two at once:");
    const results = await Promise.all(pair.map((action) => this.run(action)));
    for (const [at, action] of pair.entries())
      if (results[at]!.runs.some(({ status }) => status === "failed")) results[at] = await this.run(action);
    expect(results.map(({ ending }) => ending)).not.toContain("failed");
    const [a, b] = pair;
    this.datasets = [...this.after(this.datasets, [a], [b]), ...this.after(this.datasets, [b], [a])];
    if (results[1]!.runs.some(({ request, status }) => request.delivery.kind === "rebuild" && status === "published"))
      this.isMasked = this.dataset.contract.masksMail;
    await this.compare();
  }

  /** With `tablesOnly`, the command has yet to be finished. */
  async compare(tablesOnly = false): Promise<void> {
    const isLocal = !this.venue.deploy;
    const only = (view: object) =>
      tablesOnly
        ? Object.fromEntries(Object.entries(view).filter(([name]) => /^t(_(?!rejects|deliveries)|$)/.test(name)))
        : view;
    const seen = only(await observed(this.session, await this.session.target(), isLocal ? this.duck : undefined));
    const agreeing = this.datasets.filter((dataset) => isDeepStrictEqual(only(expected(dataset, isLocal)), seen));
    if (agreeing.length === 0) {
      expect(seen).toEqual(only(expected(this.dataset, isLocal)));
      agreeing.push(this.dataset);
    }
    this.datasets = [...new Map(agreeing.map((dataset) => [JSON.stringify(dataset), dataset])).values()];
    if (tablesOnly || !isLocal) return;
    const sent = this.actions.files.flatMap(({ rows }) => rows);
    const secrets = this.datasets.map((dataset) => secretsOf(dataset, sent, this.isMasked));
    const sure = secrets[0]!.filter((secret) => secrets.every((all) => all.includes(secret)));
    expect(await this.searcher.holding(sure, (name) => !/^(raw|quarantine|catalog)\//.test(name))).toEqual([]);
  }

  /** The erasure has listed each file that still holds the person. */
  private async checkRawFiles(): Promise<void> {
    const listed = this.actions.erasure!.remaining.flatMap(({ zone, key, versionId }) => [
      `${zone}/${key}`,
      `${zone}/versions/${key}/${versionId}`,
    ]);
    const latest = { ...this.dataset, erasures: this.dataset.erasures.slice(-1) };
    const secrets = secretsOf(
      latest,
      this.actions.files.flatMap(({ rows }) => rows),
      false,
    );
    const isUnlisted = (name: string) => /^(raw|quarantine)\//.test(name) && !listed.includes(name);
    expect(await this.searcher.holding(secrets, isUnlisted)).toEqual([]);
  }
}

/** A run that was killed past its gate has made its name known, and its withdrawal reads its batch's version again. */
function withdrawn(before: model.Dataset, file: model.File): model.Dataset[] {
  return [0, 1].map((passedGate) => {
    const dataset = structuredClone(before);
    if (model.fitsToday(dataset)) dataset.loadedUnder.push(dataset.contract);
    if (!passedGate) return dataset;
    const { versions } = (dataset.batches[model.batchOf(dataset, file)] ??= { versions: [], newest: 0 });
    for (const version of versions.slice(-1)) model.readAgain(dataset, [version], version.contract);
    return dataset;
  });
}

/** A stream's table is written by the one job that follows it. */
async function following(venue: Venue): Promise<() => Promise<void>> {
  const stop = new AbortController();
  const session = await Session.open({ ...venue, interruptibly: (work) => work(stop.signal) });
  mkdirSync(join(venue.root, "followed"));
  const followed = stream(session, "t", { from: join(venue.root, "followed") }, () => undefined);
  return () => (stop.abort(), followed);
}

/** Throws the commands so far, with what went wrong after the last. */
export async function play({ contract, steps }: History, venue: Venue, duck: DuckDBConnection): Promise<void> {
  const said = [`# contracts/t.ts: ${contractText(contract)}`];
  const session = await Session.open({ ...venue, interruptibly });
  if (contract.inferred) await infer(session);
  writeContract(venue.root, "shops", SHOPS);
  writeContract(venue.root, "t", contractText(contract));
  await venue.deploy?.();
  const opened = await Session.open({ ...venue, interruptibly, target: venue.deploy ? "aws" : "local" });
  const stop = contract.tables.includes("stream") ? await following(venue) : undefined;
  try {
    const one = new Play(venue, opened, await opened.target(), duck, said, contract);
    for (const step of [{ do: "add a shop" } as const, ...steps]) await one.step(step);
  } catch (error) {
    throw new Error(`${said.join("\n")}\n\n${(error as Error).stack}`);
  } finally {
    await stop?.();
  }
}
