import type { HandlerName } from "../../lake/workflow-state";
import { close } from "./close";
import { gate } from "./gate";
import { open } from "./open";
import type { Platform } from "../platform";
import { publish } from "./publish";
import { awaitStream } from "../stream/single-file";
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
};
