import { type Interruptibly, onNotice } from "@lakegate/client/display";
import { Session } from "@lakegate/client/session";
import { note } from "./output/terminal";

export interface GlobalOptions {
  target?: string;
  json?: boolean;
}

onNotice(note);

/** Ctrl-C and SIGTERM abort the work. Outside it they end the process, as usual. */
const interruptibly: Interruptibly = async (work) => {
  const stop = new AbortController();
  const abort = (): void => stop.abort();
  process.on("SIGINT", abort).on("SIGTERM", abort);
  try {
    return await work(stop.signal);
  } finally {
    process.off("SIGINT", abort).off("SIGTERM", abort);
    abort();
  }
};

export const openSession = ({ target }: GlobalOptions): Promise<Session> => Session.open({ target, interruptibly });
