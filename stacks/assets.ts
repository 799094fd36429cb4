import type { EmrJobName } from "./workflows/emr";
import type { GlueJobName } from "./workflows/pipeline";

export interface Asset {
  /** From a stack's folder, so that the state is the same on every machine. */
  path: string;
  /** Of the contents. */
  hash: string;
}

/** The code that the compute stack deploys. */
export interface Assets {
  lambda: Asset;
  lambdaWithDuckDB: Asset;
  scripts: Record<GlueJobName | EmrJobName, Asset>;
  jobKitWheel: Asset;
  jobKitZip: Asset;
  /** JDBC drivers. There are none until a profile reads a database. */
  drivers: Asset[];
  /** What pip installs as a Python shell job starts. */
  pythonShellPins: string[];
}
