import { jarsFor } from "../jars";

/** Iceberg at the version that EMR has, and the driver of the local catalog. */
export function icebergJars(): string[] {
  return jarsFor(["org.apache.iceberg:iceberg-spark-runtime-3.5_2.12:1.10.0", "org.xerial:sqlite-jdbc:3.50.3.0"]);
}
