import { ending, type Lakegate } from "./command";

/** Just after a step has reported, or so many milliseconds after the start. */
export type Moment = { after: string } | { atMs: number };

/** Kills a command's whole process group, and says whether it was still running. */
export async function killAt(
  lakegate: Lakegate,
  moment: Moment,
  args: string[],
  signal: NodeJS.Signals = "SIGKILL",
): Promise<boolean> {
  const child = lakegate.start(...args);
  let sent = false;
  const kill = () => {
    if (sent || child.exitCode !== null) return;
    sent = true;
    try {
      process.kill(-child.pid!, signal);
    } catch {
      // It ended by itself just now.
    }
  };
  const timer = "atMs" in moment ? setTimeout(kill, moment.atMs) : undefined;
  child.stderr!.on(
    "data",
    (chunk) => "after" in moment && new RegExp(`^${moment.after} `, "m").test(String(chunk)) && kill(),
  );
  await ending(child);
  clearTimeout(timer);
  return signal === "SIGKILL" ? child.signalCode === signal : sent;
}
