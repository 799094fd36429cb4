// Runs Python in one of the environments of requirements/: `tsx scripts/python.ts dev -m pytest`.
import { spawnSync } from "node:child_process";
import { pythonFor } from "@lakegate/targets/local/python";

const [list = "dev", ...args] = process.argv.slice(2);
process.exitCode = spawnSync(pythonFor(list), args, { stdio: "inherit" }).status ?? 1;
