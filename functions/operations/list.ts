import type { RunKind, RunRecord } from "@lakegate/lake/ledger/run-record";
import { deliver } from "./deliver";
import { drop } from "./drop";
import { erase } from "./erase";
import { extract } from "./extract";
import type { Operation, RunOf } from "./operation";
import { rebuild, stage } from "./rebuild";
import { rollback } from "./rollback";

const OPERATIONS: { [Kind in RunKind]: Operation<RunOf<Kind>> } = {
  monthly: deliver,
  dropped: deliver,
  stream: deliver,
  extraction: extract,
  rollback,
  stage,
  rebuild,
  drop,
  erase,
};

export const operationOf = ({ request }: Pick<RunRecord, "request">): Operation => OPERATIONS[request.delivery.kind];

export const whatWasDone = (run: RunRecord): string[] => operationOf(run).summary(run);
