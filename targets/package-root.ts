import { join } from "node:path";

/** Where the job scripts and requirements are. This file and the bundle in dist/ are both one folder below it. */
export const PACKAGE_ROOT = join(__dirname, "..");
