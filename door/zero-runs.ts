// A crash, or a copy that was given its room and never filled it, leaves blocks of zeros where rows should be.
import { quarantine } from "@lakegate/lake/stop";
import { count } from "@lakegate/lake/wording";
import { pieces } from "./encoding";

/** Fewer than a disk's sector pad a field. Fewer than a file system's block may. */
const [SECTOR, BLOCK] = [512, 4096];

/** Refuses a text file that has a block of zeros, and gives a warning for a sector. */
export async function checkZeroRuns(path: string): Promise<string[]> {
  let [run, longest] = [0, 0];
  for await (const piece of pieces(path)) {
    if (!piece.includes(0)) run = 0;
    else for (let at = 0; at < piece.length; at++) longest = Math.max(longest, (run = piece[at] ? 0 : run + 1));
  }
  const found = `The text has ${count(longest)} zero bytes in a row, as a crash or an unfinished copy leaves in place of rows.`;
  if (longest >= BLOCK) throw quarantine("MALFORMED_FILE", `${found} Get it again from its source.`);
  return longest >= SECTOR ? [`${found} If they pad no field, get it again from its source.`] : [];
}
