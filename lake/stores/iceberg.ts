/** Where Iceberg tables are in the curated zone. No dataset can have this name. */
export const ICEBERG_PREFIX = "iceberg-tables/";

/** Where a job finds Iceberg tables. `namespace` holds those of contracts. */
export type IcebergAddress = { warehouse: string; namespace: string } & (
  { kind: "sqlite"; path: string } | { kind: "glue" }
);

export const LOCAL_NAMESPACE = "lakegate";

export function glueIceberg({
  buckets,
  glueDatabase,
}: {
  buckets: { curated: string };
  glueDatabase: string;
}): IcebergAddress {
  return { kind: "glue", warehouse: `s3://${buckets.curated}/${ICEBERG_PREFIX}`, namespace: glueDatabase };
}
