// Whether a table that earlier contracts have loaded can take a plan's rows in place.
import { type ColumnType, widens } from "./column-types";
import type { Column } from "./columns";
import type { Plan } from "./plan";
import { type TableColumn, warehouseType } from "./sql/ddl";
import { isStream } from "./stream";

const kindOf = (plan: Plan): string | undefined =>
  plan.lakehouse ? "lakehouse" : plan.publish.find((table) => table !== "delivered");

/** Text is widened by the load, and a wider column takes a narrower one's values. */
const storedAs = (type: ColumnType): string => warehouseType(type, "duckdb");

/** Of those plans, the ones that wrote this plan's table. */
const sameTable = (earlier: Plan[], plan: Plan): Plan[] =>
  earlier.filter((one) => kindOf(plan) !== undefined && kindOf(one) === kindOf(plan));

/** The columns that the table has once the plan is loaded: every one that it ever had, at its widest. */
export function heldColumns(earlier: Plan[], plan: Plan): TableColumn[] {
  const held = new Map<string, ColumnType>();
  for (const { name, type } of [plan, ...sameTable(earlier, plan)].flatMap(({ table }) => table.columns)) {
    const known = held.get(name) ?? type;
    const isLonger = known.kind === "text" && type.kind === "text" && type.maxBytes > known.maxBytes;
    held.set(name, isLonger || widens(known, type) ? type : known);
  }
  return [...held].map(([name, type]) => ({ name, type }));
}

/** Where the table's files differ in a type: the columns that all of them have, at their widest. */
export function sharedColumns(earlier: Plan[], plan: Plan): TableColumn[] | undefined {
  const tables = [plan, ...sameTable(earlier, plan)].map(({ table }) => table.columns);
  const held = heldColumns(earlier, plan);
  const isWidened = tables
    .flat()
    .some((old) => held.some(({ name, type }) => name === old.name && widens(old.type, type)));
  return isWidened
    ? held.filter(({ name }) => tables.every((table) => table.some((one) => one.name === name)))
    : undefined;
}

/** The delivered table keeps every value as text, so only `masksOnly` matter there. */
function retyped(earlier: Plan[], plan: Plan, masksOnly = false): string[] {
  const place = kindOf(plan) === "curated" ? "warehouse" : "table";
  // The latest plan to have a column that does not fit speaks for it.
  const found = earlier.flatMap(({ columns }) =>
    columns.flatMap((old) => {
      const { name, type } = old;
      const { type: wanted, mask } = plan.columns.find((column) => column.name === name) ?? old;
      if (mask !== old.mask)
        return [
          `${plan.dataset}.${name} is ${mask ? "in clear" : "masked"} in the ${place} and ${mask ? "masked" : "in clear"} in the contract`,
        ];
      if (mask ?? masksOnly) return [];
      if (storedAs(wanted) === storedAs(type) || widens(type, wanted)) return [];
      return [`${plan.dataset}.${name} is ${storedAs(type)} in the ${place} and ${storedAs(wanted)} in the contract`];
    }),
  );
  return [...new Map(found.map((why) => [why.split(" ")[0], why])).values()];
}

/** Bronze promises that a required column is filled, in every row. */
function unfilled(earlier: Plan[], { columns, lakehouse }: Plan): string[] {
  if (!lakehouse) return [];
  const had = (name: string): (Column | undefined)[] =>
    earlier.map((one) => one.columns.find((old) => old.name === name));
  const isFilled = (name: string): boolean => had(name).every((old) => old?.required);
  const key = lakehouse.silver.columns
    .filter(({ name }) => lakehouse.silver.key.includes(name))
    .map(({ from }) => from);
  const isNew = ({ name, required }: Column): boolean => required && !had(name).some(Boolean);
  const gone = (earlier[0]?.columns ?? []).filter(
    ({ name }) => isFilled(name) && !columns.some((one) => one.name === name),
  );
  return [
    ...columns.filter(isNew).map(({ name }) => `${name} is new and required, and earlier rows lack it`),
    ...key.filter((name) => !isFilled(name)).map((name) => `${name} is in the key, and earlier rows may lack it`),
    ...gone.map(({ name }) => `${name} is required and has gone`),
  ];
}

/** Why no load can put the plan's rows beside those of the earlier plans. */
export function misfits(all: Plan[], plan: Plan): string[] {
  const earlier = sameTable(all, plan);
  const delivered = plan.publish.includes("delivered")
    ? all.filter(({ publish }) => publish.includes("delivered"))
    : [];
  const remasked = retyped(delivered, plan, true);
  if (earlier.length === 0) return remasked;
  const isRekeyed = earlier.some(({ upsert }) => JSON.stringify(upsert) !== JSON.stringify(plan.upsert));
  const rekeyed = isRekeyed ? [`${plan.dataset} was loaded with another key, latestBy or deleteWhen`] : [];
  return [...new Set([...retyped(earlier, plan), ...remasked, ...rekeyed, ...unfilled(earlier, plan)])];
}

export function misfitRemedy(plan: Plan): string {
  return isStream(plan)
    ? "A stream cannot be rebuilt: give the column a new name, with the old one as an alias."
    : `Run \`lakegate rebuild ${plan.dataset}\`, which loads every batch again under this contract.`;
}
