// A contract as a dbt source, for dbt-duckdb on a local home and for dbt-redshift on AWS.
import { CATALOG_SCHEMA, deliveredName } from "../catalog-tables";
import { typeName } from "../column-types";
import type { Column } from "../columns";
import { asStored } from "../masks";
import type { Plan } from "../plan";
import { referencesOf } from "../references";
import { quoteName } from "../sql/dialect";
import { isStream } from "../stream";

const SOURCE = "lakegate";
const onTarget = (local: string, aws: string): string => `{{ '${local}' if target.type == 'duckdb' else '${aws}' }}`;

/** dbt renders every text as a template. */
const plain = (text: string): string => text.replace(/\{(?=[{%#])/g, "{ ");

function columnTests(column: Column, isKey: boolean): unknown[] {
  const { type, required, checks, normalisers } = column;
  const lists = checks.flatMap((check) =>
    check.kind === "oneOf" && check.after === normalisers.length && !column.mask ? [check.values] : [],
  );
  const quote = type.kind === "text";
  return [
    ...(required ? ["not_null"] : []),
    ...(isKey ? ["unique"] : []),
    ...referencesOf([column]).map(({ dataset, parentColumn }) => ({
      relationships: { arguments: { to: `source('${SOURCE}', '${dataset}')`, field: quoteName(parentColumn) } },
    })),
    ...lists
      .filter((values) => values.every((value) => plain(value) === value))
      .map((values) => ({
        accepted_values: { arguments: { values: values.map((value) => value.replaceAll("'", "''")), quote } },
      })),
  ];
}

/** The columns that hold a value once in the whole table. */
function keyOf({ upsert, source, batchRules }: Plan): string[] {
  const isOneBatch = source.kind === "dropped" && source.onNewBytes === "snapshot";
  const unique = batchRules.find(({ kind, severity }) => kind === "unique" && severity === "hard");
  return upsert?.key ?? (isOneBatch ? (unique?.columns ?? []) : []);
}

function table(name: string, plan: Plan, columns: Column[], key: string[]): object {
  return {
    name,
    description: plain(plan.description),
    quoting: { identifier: true },
    // Locally these are Parquet files, and not in the warehouse.
    ...((isStream(plan) || name === deliveredName(plan.dataset)) && {
      config: {
        meta: {
          external_location: `read_parquet('{{ env_var('LAKEGATE_HOME', '.lakegate') }}/catalog/${name}/*/*.parquet', union_by_name = true)`,
        },
      },
    }),
    ...(key.length > 1 && {
      data_tests: [
        {
          unique: {
            arguments: {
              column_name: key.map((column) => `CAST(${quoteName(column)} AS VARCHAR(4096))`).join(" || chr(31) || "),
            },
          },
        },
      ],
    }),
    columns: columns.map((column) => ({
      name: column.name,
      quote: true,
      description: plain(column.description),
      data_type: typeName(asStored(column).type),
      data_tests: columnTests(column, key.length === 1 && key[0] === column.name),
    })),
  };
}

function catalogOnly(plan: Plan): object[] {
  const { dataset, columns, lakehouse, publish } = plan;
  if (isStream(plan)) return [table(dataset, plan, columns, [])];
  const delivered = publish.includes("delivered") ? [table(deliveredName(dataset), plan, [], [])] : [];
  if (!lakehouse) return delivered;
  const { bronze, silver, gold } = lakehouse;
  const renamed = silver.columns.flatMap(({ name, from }) =>
    columns.filter((column) => column.name === from).map((column) => ({ ...column, name })),
  );
  return [
    ...delivered,
    table(bronze.table, plan, columns, []),
    table(silver.table, plan, renamed, silver.key),
    table(gold.table, plan, [], []),
  ];
}

export function dbtSources(plan: Plan): object {
  const curated = plan.publish.includes("curated") ? [table(plan.dataset, plan, plan.columns, keyOf(plan))] : [];
  const sources = [
    { name: SOURCE, schema: onTarget("main", "public"), tables: curated },
    { name: SOURCE, schema: onTarget("main", CATALOG_SCHEMA), tables: catalogOnly(plan) },
  ];
  return { version: 2, sources: sources.filter(({ tables }) => tables.length > 0) };
}
