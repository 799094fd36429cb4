import type { HandlerName } from "@lakegate/lake/ledger/workflow-state";
import { eraseFiles } from "../operations/erase";
import type { Platform } from "../platform";
import { step } from "../step";
import { awaitStream } from "../stream/record";
import { close } from "./close";
import { gate } from "./gate";
import { open } from "./open";
import { publish } from "./publish";
import { transform } from "./transform";
import { validate } from "./validate";

/** Each handler declares the state that it takes; the workflow is what guarantees it. */
export const handlers: Record<HandlerName, (state: never, platform: Platform) => Promise<unknown>> = {
  open,
  validate,
  transform,
  gate,
  publish,
  close,
  awaitStream,
  erase: step("Erase", eraseFiles),
};
