// Each stated limit, through the command, with its memory and its processor time capped by the system.
import { spawn, spawnSync } from "node:child_process";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { ending, Lakegate } from "./support/command";
import { ROOT } from "./support/files";
import { describeNeeding } from "./support/needs";
import { HEADER, ordersCsv, textFile } from "./support/orders";

const MIB = 2 ** 20;
const CAPS = [`--data=${1536 * MIB}`, "--cpu=90"];

/** gzip files can be joined, so this is a few megabytes that unpack to over 4 GiB. */
function bomb(): Buffer {
  const rows = gzipSync("a,,1,USD,2024-09-01,xxxxxxxxxxx\n".repeat(MIB));
  return Buffer.concat([gzipSync(`${HEADER}\n`), ...Array(129).fill(rows)]);
}

const CASES: [string, string, () => string | Buffer][] = [
  ["1,600 columns", "a.csv", () => `${HEADER},${Array.from({ length: 1600 }, (_, n) => `c${n}`).join(",")}\n`],
  ["16 MiB", "a.csv", () => ordersCsv("a", 1, `b,,1,USD,2024-09-01,"${"x".repeat(200 * MIB)}"`)],
  ["64", "a.json", () => `{"order_id": "a", "deep": ${"[".repeat(5 * MIB)}`],
];
// It writes 4 GiB before it is refused.
if (process.env.LAKEGATE_FAULTS === "long") CASES.push(["4 GiB", "a.csv.gz", bomb]);

describeNeeding(
  "a file over a limit",
  spawnSync("prlimit", ["true"]).error ? "There is no prlimit." : undefined,
  () => {
    test.each(CASES)("is refused, naming %s", async (limit, name, content) => {
      const args = [
        ...CAPS,
        process.execPath,
        join(ROOT, "dist/cli.js"),
        "ingest",
        "orders",
        textFile(name, content()),
      ];
      const { status, stdout, stderr } = await ending(
        spawn("prlimit", args, { cwd: ROOT, env: { ...process.env, LAKEGATE_HOME: new Lakegate().home } }),
      );
      expect({ status, stdout, stderr }).toMatchObject({
        status: 3,
        stdout: expect.stringMatching(new RegExp(`LIMIT_EXCEEDED[^]*${limit}`)),
      });
    });
  },
);
