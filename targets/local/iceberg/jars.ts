import { type ExtractionPlan, secretsOf } from "@lakegate/contracts/extraction/plan";
import { jarsFor } from "../jars";

/** The version that EMR has. */
const ICEBERG = "1.10.0";

/** Iceberg, and the driver of the local catalog. */
export function icebergJars(): string[] {
  return jarsFor([`org.apache.iceberg:iceberg-spark-runtime-3.5_2.12:${ICEBERG}`, "org.xerial:sqlite-jdbc:3.50.3.0"]);
}

/** MariaDB's serves MySQL too. */
export function driverJars(): string[] {
  return jarsFor(["org.postgresql:postgresql:42.7.7", "org.mariadb.jdbc:mariadb-java-client:3.5.3"]);
}

/** The clients for these warehouses and secrets. Each is tens of megabytes, so none is fetched unless it is needed. */
export function cloudJars(addresses: (string | null)[]): string[] {
  const clouds = Object.entries({ aws: /^s3:\/\//, gcp: /^(gs:\/\/|projects\/)/ });
  const needed = clouds.filter(([, form]) => addresses.some((address) => form.test(address ?? "")));
  return jarsFor(needed.map(([cloud]) => `org.apache.iceberg:iceberg-${cloud}-bundle:${ICEBERG}`));
}

export function extractionJars(plan: ExtractionPlan): string[] {
  return [...icebergJars(), ...driverJars(), ...cloudJars([plan.load.warehouse, ...secretsOf(plan)])];
}
